package dev.kmerlab.workbench.help;

import dev.kmerlab.workbench.code.Language;
import org.jspecify.annotations.Nullable;

/** The script function {@code help}. */
public final class HelpFunctions {
    private HelpFunctions() {}

    public static void help() {
        System.out.println(new Help(Language.GROOVY).overview());
    }

    public static void help(@Nullable Object subject) {
        System.out.println(new Help(Language.GROOVY).on(subject));
    }
}
