package dev.kmerlab.workbench.groovy;

import static org.codehaus.groovy.ast.tools.GeneralUtils.args;
import static org.codehaus.groovy.ast.tools.GeneralUtils.assignX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.callThisX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.callX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.classX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.constX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.defaultValueX;

import java.util.List;
import java.util.Set;
import org.codehaus.groovy.ast.ModuleNode;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.EmptyExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.stmt.ExpressionStatement;
import org.codehaus.groovy.ast.stmt.Statement;
import org.codehaus.groovy.syntax.Types;

/** How code at a prompt differs from a script: its declarations outlive it, and it may have a value to show. */
final class PromptRules {
    /** Methods that are called for what they do, and return only their receiver. */
    private static final Set<String> LOOPS = Set.of("each", "eachWithIndex", "eachLine", "reverseEach");

    private PromptRules() {}

    /** Whether the code ends in an expression that is no assignment or loop. */
    static boolean hasValue(ModuleNode module) {
        List<Statement> statements = module.getStatementBlock().getStatements();
        return !statements.isEmpty()
                && statements.getLast() instanceof ExpressionStatement last
                && !(last.getExpression() instanceof BinaryExpression binary
                        && Types.isAssignment(binary.getOperation().getType()))
                && !(last.getExpression() instanceof MethodCallExpression call
                        && LOOPS.contains(String.valueOf(call.getMethodAsString())));
    }

    /** Turns the declarations at the top level into {@link Variables}. */
    static void keepDeclarations(ModuleNode module) {
        for (Statement statement : module.getStatementBlock().getStatements()) {
            if (statement instanceof ExpressionStatement line
                    && line.getExpression() instanceof DeclarationExpression declaration) {
                Expression replacement = declaration.isMultipleAssignmentDeclaration()
                        ? assignX(declaration.getLeftExpression(), declaration.getRightExpression())
                        : declare(declaration.getVariableExpression(), declaration.getRightExpression());
                replacement.setSourcePosition(declaration);
                line.setExpression(replacement);
            }
        }
    }

    private static Expression declare(VariableExpression variable, Expression value) {
        MethodCallExpression call = callX(
                callThisX("getBinding"),
                "declare",
                args(
                        constX(variable.getName()),
                        classX(variable.getOriginType()),
                        value instanceof EmptyExpression ? defaultValueX(variable.getOriginType()) : value));
        call.setImplicitThis(false);
        return call;
    }
}
