package dev.virga.functions;

import static com.dylibso.chicory.wasm.types.ValType.I32;
import static com.dylibso.chicory.wasm.types.ValType.I64;

import com.dylibso.chicory.compiler.InterpreterFallback;
import com.dylibso.chicory.compiler.MachineFactoryCompiler;
import com.dylibso.chicory.runtime.ByteArrayMemory;
import com.dylibso.chicory.runtime.Instance;
import com.dylibso.chicory.runtime.Machine;
import com.dylibso.chicory.runtime.TableInstance;
import com.dylibso.chicory.wasm.Parser;
import com.dylibso.chicory.wasm.WasmModule;
import com.dylibso.chicory.wasm.types.Export;
import com.dylibso.chicory.wasm.types.ExternalType;
import com.dylibso.chicory.wasm.types.FunctionType;
import com.dylibso.chicory.wasm.types.Import;
import com.dylibso.chicory.wasm.types.MemoryLimits;
import com.dylibso.chicory.wasm.types.MemorySection;
import com.dylibso.chicory.wasm.types.Table;
import com.dylibso.chicory.wasm.types.TableLimits;
import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.FunctionDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A WebAssembly module that fits the sandbox, compiled once for all of its instances. */
final class WasmCode {
    private static final int MOST_TABLES = 8;
    private static final int MOST_TABLE_ENTRIES = 100_000;
    private static final FunctionType TEXT_TO_TEXT = FunctionType.of(List.of(I32, I32), List.of(I64));

    private final Location location;
    private final Limits limits;
    private final WasmModule module;
    private final Map<String, FunctionType> exports = new HashMap<>();
    private final Function<Instance, Machine> machines;

    WasmCode(FunctionDefinition.Wasm definition, Limits limits) {
        this.location = new Location(definition.fileName(), 0);
        this.limits = limits;
        module = parse(definition.file());
        requireConfined();
        for (int i = 0; i < module.exportSection().exportCount(); i++) {
            Export export = module.exportSection().getExport(i);
            if (export.exportType() == ExternalType.FUNCTION) {
                exports.put(
                        export.name(), module.functionSection().getFunctionType(export.index(), module.typeSection()));
            }
        }
        requireExport("forward", TEXT_TO_TEXT, "(address: i32, length: i32) -> i64");
        requireExport("alloc", FunctionType.of(List.of(I32), List.of(I32)), "(length: i32) -> i32");
        if (exports("inverse")) {
            requireExport("inverse", TEXT_TO_TEXT, "(address: i32, length: i32) -> i64");
        }
        Stream.of("reset", "_initialize")
                .filter(this::exports)
                .forEach(name -> requireExport(name, FunctionType.empty(), "()"));
        machines = compile();
    }

    Location location() {
        return location;
    }

    boolean exports(String function) {
        return exports.containsKey(function);
    }

    Instance instantiate() {
        return Instance.builder(module)
                .withMachineFactory(machines)
                .withMemoryFactory(own -> new ByteArrayMemory(
                        new MemoryLimits(own.initialPages(), Math.min(own.maximumPages(), limits.pages()))))
                .withTableFactory((own, filling) -> new TableInstance(
                        new Table(
                                own.elementType(),
                                new TableLimits(
                                        own.limits().min(),
                                        Math.min(own.limits().max(), MOST_TABLE_ENTRIES)),
                                own.initialize()),
                        filling))
                .withStart(false)
                .build();
    }

    private WasmModule parse(Path file) {
        try {
            return Parser.parse(Files.readAllBytes(file));
        } catch (NoSuchFileException e) {
            throw error("there is no such file", e);
        } catch (IOException e) {
            throw error("the file cannot be read; check its path and permissions", e);
        } catch (RuntimeException e) {
            throw error(
                    "this is not a valid WebAssembly module in the binary format: "
                            + GuestFailure.brief(String.valueOf(e.getMessage())),
                    e);
        }
    }

    private Function<Instance, Machine> compile() {
        try {
            return MachineFactoryCompiler.builder(module)
                    .withInterpreterFallback(InterpreterFallback.SILENT)
                    .compile();
        } catch (RuntimeException e) {
            throw error(
                    "the module cannot be compiled; build it without SIMD: "
                            + GuestFailure.brief(String.valueOf(e.getMessage())),
                    e);
        }
    }

    private void requireConfined() {
        if (module.importSection().importCount() > 0) {
            Import first = module.importSection().getImport(0);
            throw error(
                    "the module imports " + first.module() + "." + first.name()
                            + ", but the sandbox offers nothing; build it for wasm32-unknown-unknown",
                    null);
        }
        MemorySection memories = module.memorySection()
                .filter(section -> section.memoryCount() == 1)
                .orElseThrow(() -> error("the module must have exactly one memory", null));
        if (memories.getMemory(0).limits().initialPages() > limits.pages()) {
            throw error(limits.outOfMemory(), null);
        }
        // These live on Java's heap, where the limit on memory does not reach.
        boolean objects = IntStream.range(0, module.typeSection().subTypeCount())
                .anyMatch(i -> module.typeSection().getSubType(i).compType().funcType() == null);
        if (objects || module.tagSection().filter(tags -> tags.tagCount() > 0).isPresent()) {
            throw error("the module uses garbage-collected types or exceptions; build it without them", null);
        }
        int tables = module.tableSection().tableCount();
        if (tables > MOST_TABLES
                || IntStream.range(0, tables)
                        .anyMatch(
                                i -> module.tableSection().getTable(i).limits().min() > MOST_TABLE_ENTRIES)) {
            throw error(
                    "the module may have " + MOST_TABLES + " tables of " + MOST_TABLE_ENTRIES + " entries at most",
                    null);
        }
    }

    private void requireExport(String name, FunctionType type, String signature) {
        if (!type.equals(exports.get(name))) {
            throw error("the module must export the function " + name + signature, null);
        }
    }

    private VirgaException error(String detail, @Nullable Throwable cause) {
        return new VirgaException(ErrorCode.INVALID_PROJECT, location, detail, cause);
    }
}
