package dev.virga.cli.platform;

import dev.virga.cli.backup.Installation;
import dev.virga.cli.publish.ApiClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;

/** The platform's tokens, passwords and key. The service and sign-in tokens are new at each start; all else is kept. */
final class Credentials {
    static final String SUPERUSER_PASSWORD = "postgres-password";
    static final String CATALOGUE_PASSWORD = "catalogue-password";
    static final String SECRET_KEY = Installation.SECRET_KEY;
    static final String ADMIN_TOKEN = "admin-token";
    private static final String ADMIN_TOKEN_VARIABLE = "VIRGA_ADMIN_TOKEN";

    final String adminToken;
    final String adminTokenPlace;
    final String serviceToken = HexFormat.of().formatHex(DataFolder.randomBytes());
    final String signInToken = HexFormat.of().formatHex(DataFolder.randomBytes());
    final String secretKey;
    final String superuserPassword;
    final String cataloguePassword;
    final String examplePassword;

    Credentials(DataFolder data) throws IOException {
        if (Postgres.existsIn(data)) {
            // New values would lock the platform out of its own data.
            for (String name : List.of(SECRET_KEY, SUPERUSER_PASSWORD)) {
                Path file = data.secrets().resolve(name);
                if (!Files.exists(file)) {
                    throw new IOException(file + " is missing. Restore it from a backup, or choose another --data");
                }
            }
        }
        String given = System.getenv().getOrDefault(ADMIN_TOKEN_VARIABLE, "").strip();
        adminTokenPlace = given.isEmpty() ? data.secrets().resolve(ADMIN_TOKEN).toString() : ADMIN_TOKEN_VARIABLE;
        adminToken = ApiClient.checkToken(
                given.isEmpty() ? data.secret(ADMIN_TOKEN, HexFormat.of()::formatHex) : given, adminTokenPlace);
        secretKey = data.secret(SECRET_KEY, Base64.getEncoder()::encodeToString);
        superuserPassword = data.secret(SUPERUSER_PASSWORD, HexFormat.of()::formatHex);
        cataloguePassword = data.secret(CATALOGUE_PASSWORD, HexFormat.of()::formatHex);
        examplePassword = data.secret("example-password", HexFormat.of()::formatHex);
    }
}
