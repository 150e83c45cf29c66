package dev.virga.service.admission;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ClientAddressTest {
    @Test
    void onlyAnAddressThatWasSignedWithTheKeyCounts() {
        String claim = ClientAddress.signed("192.0.2.1", "key");

        assertThat(ClientAddress.verified(claim, "key")).contains("192.0.2.1");
        assertThat(ClientAddress.verified(claim, "other")).isEmpty();
        assertThat(ClientAddress.verified(claim.replace("2.1 ", "2.2 "), "key")).isEmpty();
        assertThat(ClientAddress.verified("192.0.2.1", "key")).isEmpty();
    }

    @Test
    void theAddressesOfOneIpv6NetworkAreOneSender() {
        assertThat(ClientAddress.network("2001:db8::1"))
                .isEqualTo(ClientAddress.network("2001:db8::2"))
                .isNotEqualTo(ClientAddress.network("2001:db8:1::1"));
    }
}
