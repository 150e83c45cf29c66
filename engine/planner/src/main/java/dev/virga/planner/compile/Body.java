package dev.virga.planner.compile;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Plan.Scan;
import java.util.List;
import java.util.Map;

/** A rule's body with its names resolved, and the column behind each of its variables. */
record Body(Location location, List<Scan> scans, List<Expression> conditions, Map<String, Variable> columns) {
    Variable column(String variable) {
        Variable column = columns.get(variable);
        if (column == null) {
            throw new VirgaException(ErrorCode.INVALID_MAPPING, location, "the body does not bind ?" + variable);
        }
        return column;
    }

    String collation(Variable column) {
        Scan scan = scans.get(column.owner());
        return scan.table().columns().get(scan.variables().indexOf(column)).collation();
    }
}
