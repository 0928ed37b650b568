package dev.kmerlab.workbench.groovy;

import dev.kmerlab.workbench.help.Catalogue;
import dev.kmerlab.workbench.help.Members;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.ModuleNode;

/** What each piece of code sees without asking: the API, the script functions, and what earlier pieces imported. */
final class Imports {
    private final Set<String> functions = new HashSet<>(Members.functions());
    private final Map<String, Consumer<ModuleNode>> kept = new LinkedHashMap<>();
    private final Map<String, Consumer<ModuleNode>> latest = new LinkedHashMap<>();

    void addTo(ModuleNode module) {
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

    private static ClassNode named(String name) {
        return ClassHelper.makeWithoutCaching(name);
    }
}
