package dev.kmerlab.workbench.help;

import dev.kmerlab.BuildOptions;
import dev.kmerlab.Comparison;
import dev.kmerlab.EntropyFilter;
import dev.kmerlab.FilterOptions;
import dev.kmerlab.Histogram;
import dev.kmerlab.Kmer;
import dev.kmerlab.KmerCollection;
import dev.kmerlab.KmerSet;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.Plot;
import dev.kmerlab.Profile;
import dev.kmerlab.SuperKmer;
import dev.kmerlab.workbench.code.Language;
import dev.kmerlab.workbench.code.Lexer;
import dev.kmerlab.workbench.code.Suggestions;
import dev.kmerlab.workbench.code.Token;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers {@code help()}, in the idiom of a language. */
public final class Help {
    private static final int WIDTH = 100;

    private final Language language;

    public Help(Language language) {
        this.language = language;
    }

    public String overview() {
        return HelpTopic.named(language == Language.JAVA ? "java" : "overview")
                .orElseThrow()
                .text(language);
    }

    /** On a name, or else on what can be done with a value. */
    public String on(@Nullable Object subject) {
        if (subject == null) {
            return overview();
        } else if (subject instanceof String name) {
            return onName(name.replace("()", ""))
                    .orElseThrow(() ->
                            new IllegalArgumentException(Suggestions.unknown("help topic", name, HelpTopic.names())));
        }
        Class<?> type = subject.getClass();
        String title = subject instanceof KmerSet ? subject + "\n\n" : "";
        return title
                + HelpTopic.named(type.getSimpleName())
                        .filter(_ -> language != Language.JAVA)
                        .map(topic -> topic.text(language))
                        .orElseGet(() -> methodsOf(type));
    }

    /** On the name at a position in some code, or else on the call that the position is in. */
    public Optional<String> at(String code, int position, Map<String, @Nullable Object> variables) {
        List<Token> tokens = Lexer.tokens(code, language).stream()
                .filter(token ->
                        token.start() < position || (token.start() == position && token.kind() == Token.Kind.WORD))
                .toList();
        String word = tokens.isEmpty() ? "" : tokens.getLast().text();
        boolean isMember = tokens.size() > 1 && tokens.get(tokens.size() - 2).is(".");
        return Optional.ofNullable(isMember ? null : variables.get(word))
                .map(value -> value instanceof String ? methodsOf(String.class) : on(value))
                .or(() -> onName(word))
                .or(() -> Lexer.enclosingCall(tokens).flatMap(this::onName));
    }

    private Optional<String> onName(String name) {
        Optional<String> topic = HelpTopic.named(name).map(found -> found.text(language));
        if (language != Language.JAVA || name.equals("commands")) {
            return topic.or(() -> HelpTopic.all().stream()
                    .filter(type ->
                            Character.isUpperCase(type.titles().getFirst().charAt(0)))
                    .filter(type -> type.lines().stream().anyMatch(line -> line.contains(" " + name + "(")))
                    .findFirst()
                    .map(type -> type.text(language)));
        }
        String signatures = Stream.of(
                        Kmerlab.class,
                        BuildOptions.class,
                        KmerSet.class,
                        KmerCollection.class,
                        FilterOptions.class,
                        Histogram.class,
                        Profile.class,
                        Comparison.class,
                        EntropyFilter.class,
                        Kmer.class,
                        SuperKmer.class,
                        Plot.class)
                .flatMap(Members::declared)
                .filter(method -> method.getName().equals(name)
                        || method.getDeclaringClass().getSimpleName().equals(name))
                .map(method -> method.getDeclaringClass().getSimpleName() + ": " + Members.signature(method))
                .sorted()
                .collect(Collectors.joining("\n"));
        return signatures.isEmpty() ? Optional.empty() : Optional.of(signatures);
    }

    private static String methodsOf(Class<?> type) {
        StringBuilder text = new StringBuilder("Methods of " + type.getSimpleName() + ":\n ");
        for (String name :
                Members.own(type).map(Method::getName).distinct().sorted().toList()) {
            boolean full = text.length() - text.lastIndexOf("\n") + name.length() > WIDTH;
            text.append(full ? "\n  " : " ").append(name);
        }
        return text.toString();
    }
}
