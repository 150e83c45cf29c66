package dev.virga.system;

import static io.restassured.config.DecoderConfig.decoderConfig;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.emptyString;
import static org.hamcrest.Matchers.nullValue;

import io.restassured.RestAssured;
import io.restassured.response.Response;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How the gateway hands the console to a caller with no token. */
class ConsoleServingTest {
    private static final RunningPlatform platform = RunningPlatform.shared();

    @Test
    void thePageComesUnderAStrictPolicyWithANonceOfItsOwn() {
        Response page = platform.anonymous().get("/");
        String nonce = nonceOf(page);

        page.then()
                .statusCode(200)
                .contentType("text/html")
                .header("Cache-Control", "no-store")
                .header("Referrer-Policy", "no-referrer")
                .header("X-Content-Type-Options", "nosniff")
                .header("Cross-Origin-Opener-Policy", nullValue());
        assertThat(page.header("Content-Security-Policy").split("; ", -1))
                .containsExactlyInAnyOrder(
                        "default-src 'none'",
                        "script-src 'self'",
                        "style-src 'self' 'nonce-" + nonce + "'",
                        "font-src 'self'",
                        "img-src 'self'",
                        "connect-src 'self' " + RunningKeycloak.ADDRESS,
                        "base-uri 'none'",
                        "form-action 'none'",
                        "frame-ancestors 'none'",
                        "require-trusted-types-for 'script'");
        assertThat(page.asString()).contains(nonce).doesNotContain("CSP_NONCE");
        assertThat(nonce).hasSize(32).isNotEqualTo(nonceOf(platform.anonymous().get("/")));
    }

    @ParameterizedTest
    @CsvSource({"js, text/javascript", "css, text/css"})
    void whatThePageLoadsIsCompressedAndKeptForGood(String extension, String type) throws IOException {
        String path = asset(extension);
        Response plain = get(path, "identity");
        Response packed = get(path, "br, gzip;q=0.5");

        for (Response reply : List.of(plain, packed)) {
            reply.then().statusCode(200).contentType(type);
            assertThat(reply.header("Cache-Control")).contains("immutable");
            assertThat(reply.header("Vary")).contains("Accept-Encoding");
        }
        assertThat(plain.header("Content-Encoding")).isNull();
        assertThat(get(path, "gzip;q=0").header("Content-Encoding")).isNull();
        assertThat(packed.header("Content-Encoding")).isEqualTo("gzip");
        assertThat(new GZIPInputStream(new ByteArrayInputStream(packed.asByteArray())))
                .hasBinaryContent(plain.asByteArray());
    }

    @Test
    void headGivesTheLengthAndNoOtherMethodIsTaken() {
        for (String path : List.of("/", asset("js"))) {
            platform.anonymous()
                    .head(path)
                    .then()
                    .statusCode(200)
                    .header("Content-Length", get(path, "gzip").header("Content-Length"))
                    .body(emptyString());
            RunningPlatform.problem(platform.anonymous().post(path), 405, "method-not-allowed")
                    .header("Allow", "GET, HEAD");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/index.html",
                "/assets/",
                "/assets/absent.js",
                "/assets/../index.html",
                "/assets/..%2F..%2Fcontract.yaml"
            })
    void nothingElseOfTheJarsIsServed(String path) {
        RunningPlatform.problem(platform.anonymous().urlEncodingEnabled(false).get(path), 404, "not-found")
                .header("Cache-Control", nullValue());
    }

    private static Response get(String path, String encodings) {
        return platform.anonymous()
                .config(RestAssured.config().decoderConfig(decoderConfig().noContentDecoders()))
                .header("Accept-Encoding", encodings)
                .get(path);
    }

    private static String asset(String extension) {
        return find(
                "(/assets/[^\"]+\\." + extension + ")\"",
                platform.anonymous().get("/").asString());
    }

    private static String nonceOf(Response page) {
        return find("'nonce-(\\w+)'", page.header("Content-Security-Policy"));
    }

    private static String find(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow(() -> new AssertionError("no " + pattern + " in: " + text))
                .group(1);
    }
}
