package dev.virga.system;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A service that an operator starts by hand. */
class ServiceSettingsTest {
    @ParameterizedTest
    @CsvSource({
        "VIRGA_DB_URL, '', must be set",
        "VIRGA_DB_USER, '', must be set",
        "VIRGA_DB_PASSWORD, '', must be set",
        "VIRGA_DATA_FOLDERS, relative, absolute paths",
        "VIRGA_DB_URL, jdbc:postgresql://127.0.0.1/virga, postgresql://HOST:PORT/DATABASE"
    })
    void mappingServiceNamesAWrongSetting(String variable, String value, String remedy) throws IOException {
        Command.service("mapping-service")
                .with("VIRGA_DB_URL", "postgresql://127.0.0.1/virga")
                .with("VIRGA_DB_USER", "virga")
                .with("VIRGA_DB_PASSWORD", "password")
                .with(variable, value)
                .run()
                .failed(1, variable, remedy);
    }
}
