package dev.virga.functions.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.functions.link.FakeService.Reply;
import dev.virga.model.Evaluator;
import dev.virga.model.FunctionDefinition.Linker.Spotlight;
import dev.virga.model.confine.Confinement;
import java.net.URI;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AllowedHostsTest extends LinkerFixture {
    @AutoClose
    private final FakeService first = new FakeService();

    @AutoClose
    private final FakeService second = new FakeService();

    private void allow(String list) {
        hosts = Confinement.of(Map.of("VIRGA_ALLOWED_HOSTS", list)).hosts();
    }

    private static String address(FakeService service) {
        return service.url("").getAuthority();
    }

    private Evaluator linker() {
        return load(new Spotlight(URI.create("http://ann:secret@" + address(first) + "/annotate"), PATIENT));
    }

    private static Reply redirect(int status, Object target) {
        return new Reply(status, "", Map.of("Location", target.toString()), false);
    }

    /** No request is made here. */
    @ParameterizedTest
    @CsvSource({
        "'', http://a.test/, false",
        "a.test, https://A.test.:8443/, true",
        "a.test, http://b.a.test/, false",
        "a.test, http://a.test@b.test/, false",
        "a.test, http://a.test.b.test/, false",
        "a.test, ftp://a.test/, false",
        "a.test:443, https://a.test/, true",
        "a.test:443, http://a.test/, false",
        "'b.test, *.a.test', http://c.b.a.test/, true",
        "*.a.test, http://a.test/, false",
        "*.a.test, http://ba.test/, false",
        "[::1]:81, http://[::1]:81/, true",
        "127.0.0.1, http://localhost/, false"
    })
    void anEntryIsAHostAPortOrADomain(String list, URI url, boolean allowed) {
        allow(list);

        assertThat(hosts.allows(url)).isEqualTo(allowed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"http://a.test", "a.test/api", "*", "a.*", "a.test:0", "a.test:65536", "ann@a.test"})
    void aWrongEntryNamesTheSetting(String list) {
        assertThatIllegalArgumentException().isThrownBy(() -> allow(list)).withMessageContaining("VIRGA_ALLOWED_HOSTS");
    }

    @Test
    void aLinkerOfAnotherHostIsNotLoaded() {
        allow(address(second));

        assertThatThrownBy(this::linker)
                .hasMessageContainingAll("virga.yaml:1", address(first), "VIRGA_ALLOWED_HOSTS")
                .hasMessageNotContaining("secret");
        assertThat(first.requests).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {301, 302, 303, 307, 308})
    void aLaterRedirectToAnotherHostIsNotFollowed(int status) {
        allow(address(first));
        first.replies(request -> redirect(status, request.uri().equals("/moved") ? second.url("/") : "/moved"));

        assertUnavailable(linker(), address(second) + ", which is not allowed", "Fuji");
        assertThat(first.requests).hasSize(2);
        assertThat(second.requests).isEmpty();
    }

    @Test
    void aRedirectToAnAllowedHostKeepsTheFormButNotTheLogin() {
        allow(address(first) + "," + address(second));
        first.replies(request -> redirect(307, second.url("/annotate")));
        second.replies(request -> Reply.json("{'@text': 'Fuji'}"));

        assertThat(link(linker(), "Fuji")).containsExactly("-");
        assertThat(first.requests.getFirst().headers()).containsKey("Authorization");
        assertThat(second.requests.getFirst().headers()).doesNotContainKey("Authorization");
        assertThat(second.requests.getFirst().field("text")).isEqualTo("Fuji");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/annotate", "file:labels.csv", "http://["})
    void aRedirectThatLeadsNowhereIsAFailure(String target) {
        allow(address(first));
        first.replies(request -> redirect(307, target));

        assertUnavailable(linker(), "answers HTTP 307", "Fuji");
    }
}
