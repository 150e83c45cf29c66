package dev.virga.functions.fno;

import static dev.virga.functions.fno.Builtin.Result.BOOLEAN;
import static dev.virga.functions.fno.Builtin.Result.INTEGER;
import static dev.virga.functions.fno.Builtin.Result.TEXT;
import static dev.virga.functions.fno.Builtin.builtin;
import static dev.virga.functions.fno.Parameter.DELIMITER;
import static dev.virga.functions.fno.Parameter.FROM;
import static dev.virga.functions.fno.Parameter.Kind.NULLABLE;
import static dev.virga.functions.fno.Parameter.Kind.OPTIONAL;
import static dev.virga.functions.fno.Parameter.OTHER_STR;
import static dev.virga.functions.fno.Parameter.SEPARATOR;
import static dev.virga.functions.fno.Parameter.STR;
import static dev.virga.functions.fno.Parameter.TO;
import static dev.virga.functions.fno.Parameter.VALUE;
import static dev.virga.functions.fno.Parameter.grel;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;
import org.apache.commons.text.WordUtils;
import org.jspecify.annotations.Nullable;

/** Functions of texts. Lengths and positions count code points, so that no result has half a character. */
final class TextFunctions {
    private static final Parameter PART = grel("string_sub", "param_string_sub");
    private static final Parameter FIND = grel("p_string_find", "param_find");
    private static final Parameter REPLACEMENT = grel("p_string_replace", "param_replace");
    private static final Parameter MODE = grel("modeParameter", "modeParam");
    private static final Pattern MARKS = Pattern.compile("\\p{M}+");
    private static final Pattern GAPS = Pattern.compile("[^\\p{L}\\p{N}_]+");
    private static final Map<String, String> MEDIA_TYPES = Map.of(
            "csv", "text/csv",
            "json", "application/json",
            "xml", "application/xml",
            "nt", "application/n-triples",
            "nq", "application/n-quads",
            "ttl", "text/turtle",
            "sql", "application/sql");

    static final List<Builtin> ALL = List.of(
            unary("grel:toUpperCase", VALUE, text -> text.toUpperCase(Locale.ROOT)),
            unary("grel:toLowerCase", VALUE, text -> text.toLowerCase(Locale.ROOT)),
            unary("grel:string_toTitlecase", VALUE, WordUtils::capitalizeFully),
            unary("grel:string_trim", VALUE, String::strip),
            unary("grel:string_md5", VALUE, text -> digest("MD5", text)),
            unary("grel:string_sha1", VALUE, text -> digest("SHA-1", text)),
            unary("idlab-fn:slugify", STR, TextFunctions::slug),
            unary("idlab-fn:toUpperCaseURL", STR, TextFunctions::upperCaseUrl),
            builtin("idlab-fn:getMIMEType", TEXT, in -> mediaType(in.text(0)), STR),
            builtin(
                    "grel:string_length",
                    INTEGER,
                    in -> position(in.text(0), in.text(0).length()),
                    VALUE),
            builtin(
                    "grel:string_indexOf",
                    INTEGER,
                    in -> position(in.text(0), in.text(0).indexOf(in.text(1))),
                    VALUE,
                    PART),
            builtin(
                    "grel:string_lastIndexOf",
                    INTEGER,
                    in -> position(in.text(0), in.text(0).lastIndexOf(in.text(1))),
                    VALUE,
                    PART),
            builtin("grel:string_startsWith", BOOLEAN, in -> in.text(0).startsWith(in.text(1)), VALUE, PART),
            builtin("grel:string_endsWith", BOOLEAN, in -> in.text(0).endsWith(in.text(1)), VALUE, PART),
            builtin("grel:string_contains", BOOLEAN, in -> contains(in.text(0), in.text(1)), VALUE, PART),
            builtin("grel:string_chomp", TEXT, in -> chomp(in.text(0), in.text(1)), VALUE, SEPARATOR),
            builtin("grel:string_substring", TEXT, TextFunctions::substring, VALUE, FROM, TO),
            builtin(
                    "grel:string_replace",
                    TEXT,
                    in -> Patterns.replace(in.text(0), in.text(1), in.text(2)),
                    VALUE,
                    FIND,
                    REPLACEMENT),
            builtin("grel:string_replaceChars", TEXT, TextFunctions::replaceCharacters, VALUE, FIND, REPLACEMENT),
            builtin("grel:escape", TEXT, in -> escape(in.text(0), in.text(1)), VALUE, MODE),
            builtin("grel:string_unescape", TEXT, in -> unescape(in.text(0), in.text(1)), VALUE, MODE)
                    .asPartial(),
            builtin(
                    "idlab-fn:concat",
                    TEXT,
                    in -> in.text(0) + in.text(2, "") + in.text(1),
                    STR,
                    OTHER_STR,
                    DELIMITER.as(OPTIONAL)),
            builtin(
                    "idlab-fn:stringContainsOtherString",
                    BOOLEAN,
                    in -> in.has(1)
                            && Patterns.split(in.text(0, ""), in.text(2)).contains(in.text(1)),
                    STR.as(NULLABLE),
                    OTHER_STR.as(NULLABLE),
                    DELIMITER));

    private TextFunctions() {}

    private static Builtin unary(String name, Parameter parameter, UnaryOperator<String> body) {
        return builtin(name, TEXT, in -> body.apply(in.text(0)), parameter);
    }

    private static int position(String text, int index) {
        return index < 0 ? index : text.codePointCount(0, index);
    }

    private static boolean contains(String text, String part) {
        return text.contains(part)
                || (Patterns.isSlashed(part) && !Patterns.find(text, part).isEmpty());
    }

    private static String chomp(String text, String end) {
        return text.endsWith(end) ? text.substring(0, text.length() - end.length()) : text;
    }

    private static @Nullable String substring(Arguments in) {
        List<String> letters = ListFunctions.slice(
                in.text(0).codePoints().mapToObj(Character::toString).toList(), in);
        return letters == null ? null : String.join("", letters);
    }

    private static String replaceCharacters(Arguments in) {
        List<Integer> old = in.text(1).codePoints().boxed().toList();
        int[] replacements = in.text(2).codePoints().toArray();
        if (old.size() != replacements.length) {
            throw new IllegalArgumentException("each character to find needs one to replace it");
        }
        int[] result = in.text(0)
                .codePoints()
                .map(c -> old.contains(c) ? replacements[old.indexOf(c)] : c)
                .toArray();
        return new String(result, 0, result.length);
    }

    private static String escape(String text, String mode) {
        return switch (mode.toLowerCase(Locale.ROOT)) {
            case "html" -> StringEscapeUtils.escapeHtml4(text);
            case "xml" -> StringEscapeUtils.escapeXml11(text);
            case "csv" -> StringEscapeUtils.escapeCsv(text);
            case "javascript" -> StringEscapeUtils.escapeEcmaScript(text);
            case "url" -> URLEncoder.encode(text, UTF_8);
            default -> throw unknownMode();
        };
    }

    private static String unescape(String text, String mode) {
        String plain = switch (mode.toLowerCase(Locale.ROOT)) {
            case "html" -> StringEscapeUtils.unescapeHtml4(text);
            case "xml" -> StringEscapeUtils.unescapeXml(text);
            case "csv" -> StringEscapeUtils.unescapeCsv(text);
            case "javascript" -> StringEscapeUtils.unescapeEcmaScript(text);
            case "url" -> URLDecoder.decode(text, UTF_8);
            default -> throw unknownMode();
        };
        if (plain.codePoints().anyMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE)) {
            throw new IllegalArgumentException("an escape stands for no character");
        }
        return plain;
    }

    private static IllegalArgumentException unknownMode() {
        return new IllegalArgumentException("the modes are html, xml, csv, javascript and url");
    }

    private static String digest(String algorithm, String text) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance(algorithm).digest(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException missing) {
            throw new IllegalStateException(missing);
        }
    }

    private static String slug(String text) {
        String bare =
                MARKS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)).replaceAll("");
        return GAPS.matcher(bare).replaceAll(" ").strip().replace(' ', '-').toLowerCase(Locale.ROOT);
    }

    private static String upperCaseUrl(String text) {
        String upper = text.toUpperCase(Locale.ROOT);
        return upper.startsWith("HTTP://") || upper.startsWith("HTTPS://") ? upper : "http://" + upper;
    }

    private static @Nullable String mediaType(String fileName) {
        int dot = fileName.lastIndexOf('.');
        return dot < 0 ? null : MEDIA_TYPES.get(fileName.substring(dot + 1).toLowerCase(Locale.ROOT));
    }
}
