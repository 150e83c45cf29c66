package dev.virga.planner.term;

import static dev.virga.planner.plan.Expressions.template;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.model.UriFunction;
import dev.virga.planner.plan.Expression.Apply;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.PlanText;
import dev.virga.planner.plan.ValueType;
import dev.virga.plugin.Match;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MatchesTest {
    private static final UriFunction FUNCTION = new UriFunction.Table("f", 1, Map.of(), false);

    private static String sql(ValueType type, Match... matches) {
        return PlanText.of(Matches.all(
                new Apply(FUNCTION, List.of(template(new Variable(1, "c", type)))), List.of(matches)));
    }

    @Test
    void aValueIsComparedWithTheColumnItself() {
        assertThat(sql(ValueType.INTEGER, new Match.Equal("7"))).isEqualTo("t1.c = 7");
        assertThat(sql(ValueType.INTEGER, new Match.Equal("07"))).isEqualTo("false");
    }

    @Test
    void boundsOfTheColumnsTypeCompareByValue() {
        assertThat(sql(ValueType.INTEGER, new Match.Between("9", "10")))
                .isEqualTo("and(less_or_equal(9, t1.c), less_or_equal(t1.c, 10))");
    }

    @Test
    void aPatternDoesNotDependOnTheLocaleAndCannotBreakTheSql() {
        assertThat(sql(ValueType.TEXT, new Match.Like("É\\%\\é%", true))).isEqualTo("ilike(t1.c, '_\\%_%')");
        assertThat(sql(ValueType.TEXT, new Match.Like("a\\", false))).isEqualTo("like(t1.c, 'a\\\\')");
    }

    @Test
    void aConditionWithNoArgumentIsNotDroppedInSilence() {
        assertThatThrownBy(() -> sql(ValueType.TEXT, new Match.Equal("a"), new Match.Equal("b")))
                .hasMessageContaining("f gives 2 conditions for 1");
    }
}
