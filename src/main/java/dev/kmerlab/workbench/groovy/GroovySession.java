package dev.kmerlab.workbench.groovy;

import dev.kmerlab.value.Resources;
import dev.kmerlab.workbench.Session;
import dev.kmerlab.workbench.Source;
import dev.kmerlab.workbench.code.Language;
import dev.kmerlab.workbench.code.Lexer;
import dev.kmerlab.workbench.code.Token;
import dev.kmerlab.workbench.complete.Completer;
import dev.kmerlab.workbench.complete.Completions;
import dev.kmerlab.workbench.script.Exit;
import groovy.lang.GroovyClassLoader;
import groovy.lang.GroovySystem;
import groovy.lang.MetaClass;
import groovy.lang.MetaMethod;
import groovy.lang.Script;
import groovy.transform.ThreadInterrupt;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.ModuleNode;
import org.codehaus.groovy.classgen.GeneratorContext;
import org.codehaus.groovy.control.CompilationFailedException;
import org.codehaus.groovy.control.CompilePhase;
import org.codehaus.groovy.control.CompilerConfiguration;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.control.customizers.ASTTransformationCustomizer;
import org.codehaus.groovy.control.customizers.CompilationCustomizer;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jspecify.annotations.Nullable;

/** Groovy. Each piece of code is compiled as a script of its own, and all share one set of {@link Variables}. */
public final class GroovySession implements Session {
    private final CompilerConfiguration configuration = new CompilerConfiguration();
    private final GroovyClassLoader loader;
    private final Variables variables = new Variables();
    private final Imports imports = new Imports();
    private final GroovyErrors errors = new GroovyErrors();
    private final Preparation preparation = new Preparation();
    private final boolean interruptible;

    static {
        Intercepting.install();
    }

    /** Making loops interruptible takes time, and is of no use where Ctrl-C ends the process. */
    public GroovySession(boolean interruptible) {
        this.interruptible = interruptible;
        configuration.setDisabledGlobalASTTransformations(Set.of("groovy.grape.GrabAnnotationTransformation"));
        configuration.addCompilationCustomizers(preparation, new KmerEquality());
        loader = new GroovyClassLoader(getClass().getClassLoader(), configuration);
    }

    @Override
    public Language language() {
        return Language.GROOVY;
    }

    @Override
    public String version() {
        return GroovySystem.getVersion();
    }

    @Override
    public @Nullable Object evaluate(Source source) {
        Object value = execute(source, true);
        List<Token> tokens = Lexer.significant(source.text(), Language.GROOVY);
        if (value == null || !preparation.hasValue || tokens.getLast().is(";")) {
            return null;
        }
        variables.setVariable("_", value);
        return value;
    }

    @Override
    public void run(Source script) {
        execute(script, false);
    }

    @Override
    public void setArguments(String script, List<String> arguments) {
        variables.setVariable("args", arguments.toArray(String[]::new));
    }

    @Override
    public boolean isComplete(String code) {
        List<Token> tokens = Lexer.significant(code, Language.GROOVY);
        boolean looksOpen = !tokens.isEmpty()
                && !PythonHabits.opensBlock(tokens)
                && (Lexer.isOpen(tokens)
                        || tokens.getLast().is(".,+-*/%&|^=<>?:\\")
                        || tokens.getLast().text().equals("else")
                        || (tokens.getLast().is(")")
                                && Set.of("if", "for", "while")
                                        .contains(tokens.getFirst().text())));
        return !looksOpen || (code.endsWith("\n\n\n") && !Lexer.endsInText(code, Language.GROOVY)) || parses(code);
    }

    @Override
    public Map<String, @Nullable Object> variables() {
        return variables.all();
    }

    @Override
    public Completions complete(String code) {
        return new Completer(language(), variables(), GroovySession::members).complete(code);
    }

    private @Nullable Object execute(Source source, boolean atPrompt) {
        try {
            preparation.start(atPrompt);
            if (interruptible) {
                // It remembers having been applied, so each compilation needs a new one.
                configuration.getCompilationCustomizers().removeIf(ASTTransformationCustomizer.class::isInstance);
                configuration.addCompilationCustomizers(new ASTTransformationCustomizer(ThreadInterrupt.class));
            }
            Class<?> compiled = loader.parseClass(source.text(), errors.register(source));
            imports.keepLatest();
            introduceNumbers(compiled.getClassLoader());
            if (!Script.class.isAssignableFrom(compiled)) {
                return atPrompt ? null : InvokerHelper.runScript(compiled, (String[]) variables.getVariable("args"));
            }
            Script script = InvokerHelper.createScript(compiled, variables);
            for (String function : preparation.functions) {
                variables.declare(function, Object.class, new UsersFunction(script, function));
                imports.giveWayTo(function);
            }
            Object value = script.run();
            PythonHabits.ofOption(Lexer.significant(source.text(), Language.GROOVY))
                    .ifPresent(hint -> Resources.defaults().monitor().warning(hint));
            return value;
        } catch (Exit e) {
            throw e;
        } catch (Throwable e) {
            throw errors.explain(e, source, variables.all().keySet());
        }
    }

    /**
     * Groovy's calls name boxes that the code's own loader may never have been asked for. The optimising compiler takes
     * such a value for null, is proved wrong again and again, and gives the method up: a loop is then five times slower.
     */
    private static void introduceNumbers(ClassLoader loader) throws ClassNotFoundException {
        for (Class<?> box : List.of(Long.class, Integer.class, Double.class, Boolean.class, Number.class)) {
            Class.forName(box.getName(), false, loader);
        }
    }

    private static boolean parses(String code) {
        try {
            SourceUnit unit = SourceUnit.create("input", code);
            unit.parse();
            unit.completePhase();
            unit.convert();
            return true;
        } catch (CompilationFailedException _) {
            return false;
        }
    }

    private static List<String> members(Object value) {
        MetaClass type = InvokerHelper.getMetaClass(value);
        return Stream.concat(type.getMethods().stream(), type.getMetaMethods().stream())
                .filter(MetaMethod::isPublic)
                .map(method -> method.getName() + "(")
                .toList();
    }

    /** Adjusts each piece of code once it is parsed, and notes what it has. */
    private final class Preparation extends CompilationCustomizer {
        private boolean atPrompt;
        private boolean pending;
        private boolean hasValue;
        private List<String> functions = List.of();

        Preparation() {
            super(CompilePhase.CONVERSION);
        }

        void start(boolean atPrompt) {
            this.atPrompt = atPrompt;
            pending = true;
            hasValue = false;
            functions = List.of();
        }

        /** Groovy calls this for each class of the code. */
        @Override
        public void call(SourceUnit source, GeneratorContext context, ClassNode type) {
            if (!pending) {
                return;
            }
            pending = false;
            ModuleNode module = source.getAST();
            imports.addTo(module, variables.all());
            Spreads.mend(source);
            if (atPrompt) {
                hasValue = PromptRules.hasValue(module);
                functions =
                        module.getMethods().stream().map(MethodNode::getName).toList();
                PromptRules.keepDeclarations(module);
            }
        }
    }
}
