package dev.virga.service.admission;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.service.Environment;
import io.netty.util.NetUtil;
import io.vertx.core.MultiMap;
import io.vertx.ext.web.RoutingContext;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** Where a request came from. The gateway passes that on under a signature, so that a client cannot claim another. */
public final class ClientAddress {
    private static final String HEADER = "Virga-Client";
    private static final String ALGORITHM = "HmacSHA256";

    /** Every service of a platform has it, and {@code virga serve} has no gateway. */
    private static final Optional<String> KEY =
            Environment.optional("VIRGA_ADMIN_TOKEN").map(String::strip);

    /** Stands for an address in a service's own request. */
    private static final String SERVICE = "service";

    private ClientAddress() {}

    public static String of(RoutingContext context) {
        return KEY.flatMap(key -> verified(context.request().getHeader(HEADER), key))
                .orElseGet(() -> context.request().remoteAddress().host());
    }

    /** Replaces whatever the client itself has claimed. */
    public static MultiMap passOn(RoutingContext context, MultiMap headers) {
        headers.remove(HEADER);
        KEY.ifPresent(key -> headers.set(HEADER, signed(of(context), key)));
        return headers;
    }

    /** Marks a question that a service asks about a request, which it has counted already. */
    public static Map<String, String> ofService(Map<String, String> headers) {
        Map<String, String> marked = new HashMap<>(headers);
        KEY.ifPresent(key -> marked.put(HEADER, signed(SERVICE, key)));
        return marked;
    }

    static boolean isService(RoutingContext context) {
        return of(context).equals(SERVICE);
    }

    /** What counts as one sender. */
    static String network(RoutingContext context) {
        return network(of(context));
    }

    /** One machine commonly has all the IPv6 addresses with the same first half. */
    static String network(String address) {
        byte[] bytes = NetUtil.createByteArrayFromIpAddressString(address);
        return bytes == null || bytes.length == 4 ? address : HexFormat.of().formatHex(bytes, 0, 8);
    }

    static Optional<String> verified(@Nullable String claim, String key) {
        if (claim == null) {
            return Optional.empty();
        }
        return Optional.of(claim.split(" ", 2)[0])
                .filter(address -> MessageDigest.isEqual(signed(address, key).getBytes(UTF_8), claim.getBytes(UTF_8)));
    }

    static String signed(String address, String key) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(new SecretKeySpec(key.getBytes(UTF_8), ALGORITHM));
            return address + " " + HexFormat.of().formatHex(mac.doFinal((HEADER + address).getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
