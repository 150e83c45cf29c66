package dev.virga.languages.project;

import dev.virga.error.SecretMask;
import dev.virga.model.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Notes the variables and the files that a project file uses, as its values are read. */
final class Needs {
    private final Path folder;
    private final FileFinder finder;
    private final Set<String> variables = new LinkedHashSet<>();
    private final Map<String, Setting> shown = new LinkedHashMap<>();
    private final Set<String> passwords = new LinkedHashSet<>();
    private final List<Setting> files = new ArrayList<>();
    private final List<Setting> rulesAndCode = new ArrayList<>();
    private final Map<String, Deferred<Path>> ledgers = new LinkedHashMap<>();

    Needs(Path folder, Reach reach) {
        this.folder = folder;
        finder = new FileFinder(folder, reach);
    }

    Setting value(Yaml yaml) {
        Setting setting = Setting.of(yaml);
        variables.addAll(setting.variables());
        setting.variables().forEach(name -> shown.putIfAbsent(name, setting));
        return setting;
    }

    /** A value that only serves to reach a database or a service, and so gets into no plan and no answer. */
    Setting connection(Yaml yaml) {
        Setting setting = Setting.of(yaml);
        variables.addAll(setting.variables());
        (yaml.key().equals("password") ? Stream.of(setting.written()) : SecretMask.credentialsIn(setting.written()))
                .forEach(part -> passwords.addAll(new Setting(part, setting.location()).variables()));
        return setting;
    }

    /** The variables outside connections, each with its first use. */
    Map<String, Setting> shown() {
        return Collections.unmodifiableMap(shown);
    }

    boolean isPassword(String variable) {
        return passwords.contains(variable);
    }

    /** A file that is part of the project, and goes wherever the project is sent. */
    Deferred<TextFile> file(Yaml yaml) {
        rulesAndCode.add(Setting.of(yaml));
        return data(yaml);
    }

    /** The same, unless it lies in one of a server's data folders. */
    Deferred<TextFile> data(Yaml yaml) {
        Setting setting = Setting.of(yaml);
        files.add(setting);
        return values -> finder.named(setting, values);
    }

    /** It fails if one of the files is out of reach. */
    FileFinder finder(Map<String, String> values) {
        files.forEach(file -> finder.requireWithinReach(file, !rulesAndCode.contains(file), values));
        return finder;
    }

    /** A linker's ledger, which stays where it is. */
    Deferred<Path> ledger(String function, Deferred<Path> relative) {
        Deferred<Path> path = values -> folder.resolve(relative.with(values));
        ledgers.put(function, path);
        return path;
    }

    Map<String, Deferred<Path>> ledgers() {
        return Collections.unmodifiableMap(ledgers);
    }

    Path folder() {
        return folder;
    }

    Set<String> variables() {
        return Collections.unmodifiableSet(variables);
    }

    /** Where the files and the ledgers are. */
    List<Path> paths(Map<String, String> values) {
        return Stream.concat(
                        files.stream().map(file -> folder.resolve(file.path(values))),
                        ledgers.values().stream().map(ledger -> ledger.with(values)))
                .toList();
    }

    List<Setting> files() {
        return List.copyOf(files);
    }
}
