package dev.kmerlab.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Tag;

/** Marks tests that start the launcher or another tool: {@code mvn verify} runs them, and {@code mvn test} does not. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@Tag("process")
@net.jqwik.api.Tag("process")
public @interface StartsProcesses {}
