package dev.kmerlab.workbench.help;

import static java.util.Objects.requireNonNull;

import dev.kmerlab.workbench.script.Page;
import dev.kmerlab.workbench.topics.Building;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;

/**
 * Everything that scripts can call beyond the API: the public static methods of the public classes in {@code topics}.
 * One declared as {@code name(TYPE self, Object... arguments)} is a method of that type, and any other is a function.
 */
public final class Catalogue {
    private static final List<Class<?>> TOPICS = find();
    private static final List<Method> ALL =
            TOPICS.stream().flatMap(Members::declared).toList();

    private Catalogue() {}

    public static List<Method> functions() {
        return ALL.stream().filter(method -> !hasReceiver(method)).toList();
    }

    public static List<Method> methods() {
        return ALL.stream().filter(Catalogue::hasReceiver).toList();
    }

    /** Reading annotations takes a while, and so is left until help is wanted. */
    static Stream<Page> pages() {
        return Stream.concat(TOPICS.stream(), ALL.stream().sorted(Comparator.comparing(Method::toString)))
                .flatMap(holder -> Stream.of(holder.getAnnotationsByType(Page.class)));
    }

    private static boolean hasReceiver(Method method) {
        return method.getParameterCount() == 2 && method.isVarArgs();
    }

    private static List<Class<?>> find() {
        List<Class<?>> found = new ArrayList<>(List.of(HelpFunctions.class));
        try {
            for (String file : classFiles().stream().sorted().toList()) {
                if (file.endsWith(".class") && !file.contains("$") && !file.contains("-")) {
                    String name = Building.class.getPackageName() + "." + file.replace(".class", "");
                    found.add(Class.forName(name, false, Building.class.getClassLoader()));
                }
            }
        } catch (IOException | URISyntaxException | ClassNotFoundException e) {
            throw new IllegalStateException("cannot list the script functions: " + e, e);
        }
        return found.stream()
                .filter(type -> Modifier.isPublic(type.getModifiers()))
                .toList();
    }

    /** The names of the files in the package of the topics, which may lie in a jar or in a folder. */
    private static List<String> classFiles() throws IOException, URISyntaxException {
        URL one = requireNonNull(Building.class.getResource("Building.class"));
        if (one.openConnection() instanceof JarURLConnection jar) {
            String folder = Building.class.getPackageName().replace('.', '/') + "/";
            return jar.getJarFile().stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.startsWith(folder))
                    .map(name -> name.substring(folder.length()))
                    .toList();
        }
        try (Stream<Path> files = Files.list(Path.of(one.toURI()).resolveSibling("."))) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }
}
