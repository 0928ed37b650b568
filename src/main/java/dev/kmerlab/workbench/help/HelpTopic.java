package dev.kmerlab.workbench.help;

import dev.kmerlab.operation.Page;
import dev.kmerlab.workbench.code.Language;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A {@link Page}, taken apart. */
public record HelpTopic(List<String> titles, String group, List<String> lines) {
    private static final Pattern EXAMPLE = Pattern.compile("(\\w*)\\$ (.*)");
    private static final Pattern OPTION = Pattern.compile("  (\\w+): .*");
    private static final List<HelpTopic> ALL = merged();

    public static List<HelpTopic> all() {
        return ALL;
    }

    public static List<String> names() {
        return ALL.stream().flatMap(topic -> topic.titles.stream()).toList();
    }

    public static Optional<HelpTopic> named(String name) {
        return ALL.stream().filter(topic -> topic.titles.contains(name)).findFirst();
    }

    public List<String> options() {
        return lines.stream()
                .map(OPTION::matcher)
                .filter(Matcher::matches)
                .map(option -> option.group(1))
                .distinct()
                .toList();
    }

    /** The lines of its example. One that ends in a comment {@code => VALUE} shows that value. */
    public List<String> example(Language language) {
        return lines.stream()
                .map(EXAMPLE::matcher)
                .filter(Matcher::matches)
                .filter(line -> line.group(1).isEmpty()
                        ? language != Language.JAVA
                        : line.group(1).equals(language.toString()))
                .map(line -> line.group(1).isEmpty() && language == Language.PYTHON
                        ? inPython(line.group(2))
                        : line.group(2))
                .toList();
    }

    boolean mentions(String method) {
        return lines.stream().anyMatch(line -> line.contains(" " + method + "(") || line.contains("." + method + "("));
    }

    HelpTopic withLines(List<String> others) {
        return new HelpTopic(titles, group, others);
    }

    public String text(Language language) {
        String prose =
                lines.stream().filter(EXAMPLE.asMatchPredicate().negate()).collect(Collectors.joining("\n"));
        String example = String.join("\n", example(language));
        return prose.strip()
                + (example.isEmpty() ? "" : "\n\nExample:\n" + example.indent(2).stripTrailing());
    }

    /** Joins the parts of each page. An option that an earlier part has in the same words is not repeated. */
    private static List<HelpTopic> merged() {
        Map<String, List<Page>> parts = Catalogue.pages()
                .collect(Collectors.groupingBy(
                        page -> page.titles().getFirst(), LinkedHashMap::new, Collectors.toList()));
        return parts.values().stream()
                .map(own -> {
                    Set<String> seen = new HashSet<>();
                    return new HelpTopic(
                            own.stream()
                                    .flatMap(page -> page.titles().stream())
                                    .distinct()
                                    .toList(),
                            own.stream().map(Page::group).max(String::compareTo).orElseThrow(),
                            own.stream()
                                    .flatMap(page -> page.text().lines())
                                    .filter(line -> !OPTION.matcher(line).matches() || seen.add(line))
                                    .toList());
                })
                .toList();
    }

    private static String inPython(String groovy) {
        return groovy.replaceAll("(?<=[(,] ?)(?!default)(\\w+): ", "$1=")
                .replaceAll("([\\d.]+)\\.\\.([\\d.]+)", "($1, $2)")
                .replace("true", "True")
                .replace("false", "False")
                .replace("//", "#");
    }
}
