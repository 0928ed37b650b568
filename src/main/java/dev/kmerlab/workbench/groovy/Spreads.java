package dev.kmerlab.workbench.groovy;

import java.util.List;
import org.codehaus.groovy.ast.ClassCodeVisitorSupport;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.ListExpression;
import org.codehaus.groovy.ast.expr.SpreadExpression;
import org.codehaus.groovy.ast.expr.TupleExpression;
import org.codehaus.groovy.ast.tools.GeneralUtils;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Mends {@code [*table]}, which uses Tablesaw's iterator without asking the metaclass, and so gives one row many times. */
public final class Spreads extends ClassCodeVisitorSupport {
    private final SourceUnit source;

    private Spreads(SourceUnit source) {
        this.source = source;
    }

    static void mend(SourceUnit source) {
        source.getAST().getClasses().forEach(new Spreads(source)::visitClass);
    }

    /** Compiled code calls this on whatever it spreads. */
    public static @Nullable Object items(@Nullable Object value) {
        return value instanceof Table || value instanceof Column<?>
                ? InvokerHelper.invokeMethod(value, "toList", null)
                : value;
    }

    @Override
    public void visitListExpression(ListExpression list) {
        super.visitListExpression(list);
        wrap(list.getExpressions());
    }

    @Override
    public void visitTupleExpression(TupleExpression arguments) {
        super.visitTupleExpression(arguments);
        wrap(arguments.getExpressions());
    }

    @Override
    protected SourceUnit getSourceUnit() {
        return source;
    }

    private static void wrap(List<Expression> items) {
        for (int i = 0; i < items.size(); i++) {
            if (items.get(i) instanceof SpreadExpression spread) {
                Expression wrapped = new SpreadExpression(GeneralUtils.callX(
                        ClassHelper.make(Spreads.class), "items", GeneralUtils.args(spread.getExpression())));
                wrapped.setSourcePosition(spread);
                items.set(i, wrapped);
            }
        }
    }
}
