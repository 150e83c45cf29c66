package dev.virga.planner.compile;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.TermType;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Plan.Scan;
import java.util.List;
import java.util.Map;

/**
 * A rule's body with its names resolved.
 *
 * @param columns what is behind each variable: a column of a scan, or an expression if the rule defines it
 * @param datatypes those of the defined variables
 */
record Body(
        Location location,
        List<Scan> scans,
        List<Expression> conditions,
        Map<String, Expression> columns,
        Map<String, TermType> datatypes) {
    Expression column(String variable) {
        Expression column = columns.get(variable);
        if (column == null) {
            throw new VirgaException(ErrorCode.INVALID_MAPPING, location, "the body does not bind ?" + variable);
        }
        return column;
    }

    /** The type of the variable's natural literal. */
    TermType datatype(String variable) {
        return datatypes.getOrDefault(variable, column(variable).type().datatype());
    }

    String collation(Expression value) {
        if (!(value instanceof Variable column)) {
            return "";
        }
        Scan scan = scans.get(column.owner());
        return scan.table().columns().get(scan.variables().indexOf(column)).collation();
    }
}
