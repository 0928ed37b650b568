package dev.kmerlab.workbench.script;

import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** A page of help, written on the script function or method that it describes, or else on the class of its topic. */
@Retention(RetentionPolicy.RUNTIME)
@Repeatable(Page.Several.class)
public @interface Page {
    /** The functions, methods and types that lead to it, with spaces between. */
    String names();

    /** The line of the overview, new or not, that gains the first of the names if the overview lacks it. */
    String group() default "";

    /**
     * A line that starts with {@code $} is an example for Groovy and Python, and {@code groovy$}, {@code python$} and
     * {@code java$} start one for that language alone. The tests run them all, and check a comment {@code => VALUE}. A
     * line that starts like {@code "  name: "} is an option, which Tab offers.
     */
    String text();

    @Retention(RetentionPolicy.RUNTIME)
    @interface Several {
        Page[] value();
    }
}
