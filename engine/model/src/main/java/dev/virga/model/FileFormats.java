package dev.virga.model;

import java.nio.file.Files;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Tells a file's format from its name. */
public final class FileFormats {
    private FileFormats() {}

    /** An archive whose own name says nothing, such as {@code stops.zip}, is opened for the name of its one file. */
    public static Optional<FileFormat> of(TextFile file) {
        Optional<FileFormat> named = of(file.name());
        if (named.isPresent() || !Files.isRegularFile(file.path())) {
            return named;
        }
        try (Unpacked content = new Unpacked(file)) {
            return of(content.member());
        }
    }

    /** Endings for compression are passed over. Workbooks that are not read count as Excel, whose reader says so. */
    public static Optional<FileFormat> of(String name) {
        String plain = name.toLowerCase(Locale.ROOT).replaceFirst("(\\.(gz|gzip|xz|zip|tar|tgz|txz))+$", "");
        return Optional.ofNullable(
                switch (plain.substring(Math.max(0, plain.lastIndexOf('.')))) {
                    case ".csv", ".tsv", ".tab", ".psv", ".txt" -> new FileFormat.Csv(CsvDialect.RECOGNISED);
                    case ".json", ".jsonl", ".ndjson", ".geojson" -> new FileFormat.Json(false);
                    case ".xml" -> new FileFormat.Xml(Map.of());
                    case ".xlsx", ".xlsm", ".xls", ".xlsb", ".ods" -> new FileFormat.Excel(null);
                    case ".parquet", ".pq" -> new FileFormat.Parquet();
                    default -> null;
                });
    }
}
