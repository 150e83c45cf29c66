package dev.virga.files.json;

import com.jayway.jsonpath.Configuration;
import com.jayway.jsonpath.TypeRef;
import com.jayway.jsonpath.spi.json.JsonSmartJsonProvider;
import com.jayway.jsonpath.spi.mapper.MappingProvider;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Shows {@link Node}s to the library. Its own lists, which hold results and literals, stay with its provider. */
final class NodeProvider extends JsonSmartJsonProvider implements MappingProvider {
    @Override
    public <T> T map(Object source, Class<T> type, Configuration configuration) {
        return type.cast(source instanceof Node node ? parse(node.json()) : source);
    }

    @Override
    public <T> T map(Object source, TypeRef<T> type, Configuration configuration) {
        throw new UnsupportedOperationException("no filter asks for a generic type");
    }

    @Override
    public boolean isArray(Object value) {
        return value instanceof Node node ? node.isArray() : super.isArray(value);
    }

    @Override
    public boolean isMap(Object value) {
        return value instanceof Node node ? node.isObject() : super.isMap(value);
    }

    @Override
    public Object getArrayIndex(Object array, int index) {
        return array instanceof Node node ? node.items.get(index) : super.getArrayIndex(array, index);
    }

    @Override
    public Object getMapValue(Object map, String key) {
        return map instanceof Node node
                ? Objects.requireNonNullElse(node.members.get(key), UNDEFINED)
                : super.getMapValue(map, key);
    }

    @Override
    public Collection<String> getPropertyKeys(Object map) {
        return map instanceof Node node ? node.members.keySet() : super.getPropertyKeys(map);
    }

    @Override
    public int length(Object value) {
        return value instanceof Node node ? node.children().size() : super.length(value);
    }

    @Override
    public Iterable<?> toIterable(Object array) {
        List<@Nullable Object> values = new ArrayList<>();
        (array instanceof Node node ? node.items : super.toIterable(array)).forEach(item -> values.add(unwrap(item)));
        return values;
    }

    @Override
    public @Nullable Object unwrap(@Nullable Object value) {
        if (!(value instanceof Node node)) {
            return value;
        }
        return switch (node.token) {
            case VALUE_STRING -> node.text;
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> new BigDecimal(node.text);
            case VALUE_TRUE, VALUE_FALSE -> Boolean.valueOf(node.text);
            case VALUE_NULL -> null;
            default -> node;
        };
    }
}
