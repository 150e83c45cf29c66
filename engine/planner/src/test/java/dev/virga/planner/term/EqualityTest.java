package dev.virga.planner.term;

import static dev.virga.planner.plan.Expressions.call;
import static dev.virga.planner.plan.Expressions.template;
import static dev.virga.planner.plan.Expressions.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.PlanText;
import dev.virga.planner.plan.ValueType;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EqualityTest {
    /** Slots i and j are integers, p is padded text, and the others are text. Those in brackets are not encoded. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            x:r/{i}       | x:r/{j}       | t1.i = t2.j
            x:r/{i}       | x:s/{j}       | false
            x:r/{a}       | x:r/{b}/c     | false
            x:r/{i}       | x:r/{a}       | text(t1.i) = t2.a
            x:r/{i}/temp  | x:r/{j}/{a}   | and(t1.i = t2.j, t2.a = 'temp')
            x:r{i}        | x:rack{a}     | false
            x:{i}-{a}     | x:{j}-{b}     | and(t1.i = t2.j, t1.a = t2.b)
            x:{a}_{i}     | x:{b}_{j}     | and(t1.a = t2.b, t1.i = t2.j)
            x:{a}-{i}     | x:{b}-{j}     | text(t1.a, '-', t1.i) = text(t2.b, '-', t2.j)
            x:{a}-{b}     | x:{a}-{b}     | text(t1.a, '-', t1.b) = text(t2.a, '-', t2.b)
            x:{p}         | x:{p}         | text(t1.p) = text(t2.p)
            x:{a}         | [b]           | text('x:', encode(t1.a)) = t2.b
            x:{a}         | x:Mill%27s%20 | t1.a = 'Mill's '
            x:{a}         | x:a%2fb       | false
            x:{a}         | x:caf%C3%A9   | false
            x:{a}         | x:a/b         | false
            x:{a}         | x:%00         | false
            x:{i}         | x:02          | false
            x:{i}         | x:-2          | t1.i = -2
            x:{p}         | x:a           | and(t1.p = a, text(t1.p) = 'a')
            x:{a}-{b}     | x:1-2-3       | or(and(t1.a = '1', t1.b = '2-3'), and(t1.a = '1-2', t1.b = '3'))
            x:100%{a}     | x:100%20      | text('x:100%', encode(t1.a)) = 'x:100%20'
            """)
    void equalTextsAreEqualColumnsOnlyWhereThatIsProved(String left, String right, String condition) {
        assertThat(PlanText.of(Equality.of(lexical(1, left), lexical(2, right))))
                .isEqualTo(condition);
    }

    private static Expression lexical(int owner, String pattern) {
        List<Expression> parts = Pattern.compile("[{\\[](\\w)[}\\]]|.")
                .matcher(pattern)
                .results()
                .map(token -> {
                    String name = token.group(1);
                    if (name == null) {
                        return text(token.group());
                    }
                    Expression column = new Variable(
                            owner,
                            name,
                            "ij".contains(name)
                                    ? ValueType.INTEGER
                                    : name.equals("p") ? ValueType.LOOSE_TEXT : ValueType.TEXT);
                    return token.group().startsWith("{") ? call(Operator.ENCODE, column) : column;
                })
                .toList();
        return template(parts, false);
    }
}
