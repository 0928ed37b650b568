package dev.kmerlab.jupyter;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The cells that this kernel has run, which are all of session 1. Their outputs are not kept. */
final class History {
    private final List<String> cells = new CopyOnWriteArrayList<>();

    void add(String code) {
        cells.add(code);
    }

    int size() {
        return cells.size();
    }

    /** The entries that a history request asks for. */
    List<List<Object>> find(Request request) {
        List<Integer> numbers =
                IntStream.rangeClosed(1, size()).boxed().filter(test(request)).toList();
        boolean isRange = request.text("hist_access_type").equals("range");
        return numbers.stream()
                .skip(isRange ? 0 : Math.max(0, numbers.size() - request.number("n", numbers.size())))
                .map(number -> List.of(
                        1,
                        number,
                        request.flag("output", false) ? Arrays.asList(code(number), null) : (Object) code(number)))
                .toList();
    }

    private Predicate<Integer> test(Request request) {
        return switch (request.text("hist_access_type")) {
            case "range" ->
                number -> List.of(0, 1).contains(request.number("session", 0))
                        && number >= request.number("start", 1)
                        && (request.number("stop", 0) == 0 || number < request.number("stop", 0));
            case "search" -> {
                String glob = request.has("pattern") ? request.text("pattern") : "*";
                Pattern pattern = Pattern.compile(
                        Pattern.quote(glob).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q"), Pattern.DOTALL);
                yield number -> pattern.matcher(code(number)).matches()
                        && (!request.flag("unique", false) || cells.lastIndexOf(code(number)) == number - 1);
            }
            default -> _ -> true;
        };
    }

    private String code(int number) {
        return cells.get(number - 1);
    }
}
