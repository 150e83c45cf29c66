package dev.virga.mapping.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.service.Environment;
import dev.virga.service.problem.ProblemCode;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Base64;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * Seals secrets with AES-256-GCM, as a format byte, a random nonce and the ciphertext. The format, the project and the
 * name are authenticated too, so a value that is copied to another row does not open.
 */
final class SecretCipher {
    private static final byte FORMAT = 1;
    private static final int KEY_BYTES = 32;
    private static final int NONCE_BYTES = 12;
    private static final int HEADER_BYTES = 1 + NONCE_BYTES;
    private static final int TAG_BITS = 128;

    private final SecureRandom random = new SecureRandom();
    private final SecretKey key;

    SecretCipher(String base64Key) {
        byte[] bytes;
        try {
            bytes = Base64.getDecoder().decode(base64Key.strip());
        } catch (IllegalArgumentException e) {
            bytes = new byte[0];
        }
        if (bytes.length != KEY_BYTES) {
            throw Environment.refusal("VIRGA_SECRET_KEY must be 32 bytes in base64, as from 'openssl rand -base64 32'");
        }
        key = new SecretKeySpec(bytes, "AES");
    }

    byte[] seal(String project, String name, String value) {
        byte[] header = new byte[HEADER_BYTES];
        random.nextBytes(header);
        header[0] = FORMAT;
        try {
            byte[] text = cipher(Cipher.ENCRYPT_MODE, header, project, name).doFinal(value.getBytes(UTF_8));
            return ByteBuffer.allocate(HEADER_BYTES + text.length)
                    .put(header)
                    .put(text)
                    .array();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has AES-GCM", e);
        }
    }

    String open(String project, String name, byte[] sealed) {
        try {
            Cipher cipher = cipher(Cipher.DECRYPT_MODE, sealed, project, name);
            return new String(cipher.doFinal(sealed, HEADER_BYTES, sealed.length - HEADER_BYTES), UTF_8);
        } catch (GeneralSecurityException e) {
            throw ProblemCode.SECRET_UNREADABLE.exception("the secret " + name
                    + " was stored under another VIRGA_SECRET_KEY; restore that key, or set the secret again");
        }
    }

    private Cipher cipher(int mode, byte[] header, String project, String name) throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, key, new GCMParameterSpec(TAG_BITS, header, 1, NONCE_BYTES));
        cipher.updateAAD(header, 0, 1);
        cipher.updateAAD((project + "/" + name).getBytes(UTF_8));
        return cipher;
    }
}
