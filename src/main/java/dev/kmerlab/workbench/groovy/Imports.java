package dev.kmerlab.workbench.groovy;

import dev.kmerlab.workbench.help.Catalogue;
import dev.kmerlab.workbench.help.Members;
import groovy.lang.Closure;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.CodeVisitorSupport;
import org.codehaus.groovy.ast.ModuleNode;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.MethodPointerExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.syntax.Types;
import org.jspecify.annotations.Nullable;

/** What each piece of code sees without asking: the API, the script functions, and what earlier pieces imported. */
final class Imports {
    /** These win over a variable of their name, as they did in 2.0.0. Any later one gives way to a user's closure. */
    private static final List<String> FIRST_FUNCTIONS = List.of("""
            atLeast build cohort commandLine compare display entropy entropyFilter files fromSequences hapmers
            help intersect kOf kmer load loadAll loadOrBuild matrix plot readHistogram readTable resources
            sampleFiles sequences subtract superKmers table testdata union""".split("\\s"));

    private final Set<String> functions = new HashSet<>(Members.functions());
    private final Map<String, Consumer<ModuleNode>> kept = new LinkedHashMap<>();
    private final Map<String, Consumer<ModuleNode>> latest = new LinkedHashMap<>();

    void addTo(ModuleNode module, Map<String, @Nullable Object> variables) {
        latest.clear();
        module.getImports()
                .forEach(one -> latest.put(
                        one.getAlias(), later -> later.addImport(one.getAlias(), named(one.getClassName()))));
        module.getStarImports()
                .forEach(all -> latest.put(all.getText(), later -> later.addStarImport(all.getPackageName())));
        module.getStaticImports()
                .forEach((alias, one) -> latest.put(
                        alias, later -> later.addStaticImport(named(one.getClassName()), one.getFieldName(), alias)));
        module.getStaticStarImports()
                .forEach((name, all) ->
                        latest.put(all.getText(), later -> later.addStaticStarImport(name, named(all.getClassName()))));

        Set<String> defined = new HashSet<>(latest.keySet());
        module.getClasses().forEach(type -> defined.add(type.getName()));
        module.getMethods().forEach(method -> defined.add(method.getName()));
        closures(module, variables).stream()
                .filter(name -> !FIRST_FUNCTIONS.contains(name))
                .forEach(defined::add);
        Catalogue.functions().stream()
                .filter(function -> functions.contains(function.getName()) && !defined.contains(function.getName()))
                .forEach(function -> module.addStaticImport(
                        ClassHelper.make(function.getDeclaringClass()), function.getName(), function.getName()));
        kept.forEach((name, addition) -> {
            if (!defined.contains(name)) {
                addition.accept(module);
            }
        });
        module.addStarImport("dev.kmerlab.");
        module.addStarImport("dev.kmerlab.value.");
    }

    /** The latest code has compiled, so its imports are sound. */
    void keepLatest() {
        kept.putAll(latest);
    }

    /** A user's function takes the place of any script function of its name. */
    void giveWayTo(String function) {
        functions.remove(function);
    }

    /** The names of the variables that hold a closure, or that this code gives one. */
    private static Set<String> closures(ModuleNode module, Map<String, @Nullable Object> variables) {
        Set<String> names = new HashSet<>(variables.keySet());
        names.removeIf(name -> !(variables.get(name) instanceof Closure<?>));
        module.getStatementBlock().visit(new CodeVisitorSupport() {
            @Override
            public void visitBinaryExpression(BinaryExpression binary) {
                super.visitBinaryExpression(binary);
                if (binary.getOperation().getType() == Types.ASSIGN
                        && binary.getLeftExpression() instanceof VariableExpression variable
                        && (binary.getRightExpression() instanceof ClosureExpression
                                || binary.getRightExpression() instanceof MethodPointerExpression)) {
                    names.add(variable.getName());
                }
            }
        });
        names.retainAll(Members.functions());
        return names;
    }

    private static ClassNode named(String name) {
        return ClassHelper.makeWithoutCaching(name);
    }
}
