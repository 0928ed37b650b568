package dev.kmerlab.workbench.groovy;

import groovy.lang.MetaClass;
import java.util.ArrayList;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.columns.Column;

/** Has a column of whole numbers iterate with null for a missing one, where Tablesaw gives the least of all longs. */
final class ColumnValues extends Intercepting {
    ColumnValues(MetaClass usual) {
        super(usual);
    }

    @Override
    public @Nullable Object invokeMethod(Object self, String name, Object[] arguments) {
        if (!(self instanceof Column<?> column) || !iterates(Iterable.class, name, arguments)) {
            return super.invokeMethod(self, name, arguments);
        } else if (name.equals("getAt") && arguments[0] instanceof Integer at && at >= 0 && at < column.size()) {
            return column.get(at);
        }
        Object result = InvokerHelper.invokeMethod(new ArrayList<>(column.asList()), name, arguments);
        return name.startsWith("each") ? column : result;
    }
}
