package dev.virga.cli.publish;

import dev.virga.languages.project.ProjectOutline;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * What is sent of a project: the files that it and its mappings name, and nothing else that lies in its folder.
 *
 * @param files each file, by its name in the zip
 */
public record Bundle(String name, Set<String> variables, Map<String, Path> files) {
    public static Bundle of(Path project) {
        ProjectOutline outline = ProjectOutline.of(project);
        Path projectFile = Files.isDirectory(project) ? project.resolve("virga.yaml") : project;
        Map<String, Path> files = new TreeMap<>();
        for (Path file : outline.files()) {
            Path source = projectFile.resolveSibling(file);
            files.put(source.equals(projectFile) ? "virga.yaml" : file.toString(), source);
        }
        return new Bundle(outline.name(), outline.variables(), files);
    }

    byte[] zip() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, Path> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                Files.copy(file.getValue(), zip);
            }
        }
        return bytes.toByteArray();
    }
}
