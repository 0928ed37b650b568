package dev.kmerlab.workbench.help;

import dev.kmerlab.value.Internal;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The methods that scripts can call on a type, found by reflection. */
public final class Members {
    private static final Set<String> PLUMBING =
            Set.of("equals", "hashCode", "toString", "getClass", "notify", "notifyAll", "wait", "spliterator");

    private Members() {}

    /** The names of the script functions. */
    public static List<String> functions() {
        return Catalogue.functions().stream()
                .map(Method::getName)
                .distinct()
                .sorted()
                .toList();
    }

    /** The names of a type's methods, with those that scripts add. */
    public static List<String> names(Class<?> type) {
        return withExtensions(type).map(Method::getName).distinct().sorted().toList();
    }

    static Stream<Method> declared(Class<?> type) {
        return Stream.of(type.getDeclaredMethods())
                .filter(method -> Modifier.isPublic(method.getModifiers()) && !isPlumbing(method));
    }

    static Stream<Method> own(Class<?> type) {
        return Stream.of(type.getMethods())
                .filter(method -> !Modifier.isStatic(method.getModifiers()) && !isPlumbing(method))
                .filter(method -> !isOurs(type) || isOurs(method.getDeclaringClass()));
    }

    public static Stream<Method> withExtensions(Class<?> type) {
        return Stream.concat(
                own(type),
                Catalogue.methods().stream().filter(method -> method.getParameterTypes()[0].isAssignableFrom(type)));
    }

    /** A method as Java declares it, in simple names. */
    static String signature(Method method) {
        String parameters = Stream.of(method.getGenericParameterTypes())
                .map(java.lang.reflect.Type::getTypeName)
                .collect(Collectors.joining(", ", "(", ")"));
        String full = method.getGenericReturnType().getTypeName() + " " + method.getName()
                + (method.isVarArgs() ? parameters.replace("[])", "...)") : parameters);
        return full.replaceAll("\\b([a-z]\\w*\\.)+(?=[A-Z])", "");
    }

    /** Whether a type is one of the public API's. */
    public static boolean isOurs(Class<?> type) {
        return Set.of("dev.kmerlab", "dev.kmerlab.value").contains(type.getPackageName());
    }

    private static boolean isPlumbing(Method method) {
        return method.isSynthetic()
                || method.isAnnotationPresent(Internal.class)
                || PLUMBING.contains(method.getName());
    }
}
