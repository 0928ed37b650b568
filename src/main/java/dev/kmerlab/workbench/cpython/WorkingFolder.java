package dev.kmerlab.workbench.cpython;

import dev.kmerlab.value.KmerlabException;
import java.io.File;
import java.lang.reflect.Field;
import java.nio.charset.Charset;
import java.nio.file.FileSystems;

/**
 * Has the JVM follow Python's {@code os.chdir}. The JDK opens relative names in the process's working folder, but makes them
 * absolute by the one that it started in, and offers no way to change that but through its fields.
 */
public final class WorkingFolder {
    private WorkingFolder() {}

    public static void follow(String folder) {
        try {
            byte[] name = folder.getBytes(Charset.forName(System.getProperty("sun.jnu.encoding")));
            field(Class.forName("sun.nio.fs.UnixFileSystem"), "defaultDirectory")
                    .set(FileSystems.getDefault(), name);
            field(Class.forName("java.io.UnixFileSystem"), "userDir")
                    .set(field(File.class, "FS").get(null), folder);
        } catch (ReflectiveOperationException e) {
            throw new KmerlabException(
                    "this JDK cannot follow a change of the working folder; go back to "
                            + System.getProperty("user.dir"),
                    e);
        }
    }

    private static Field field(Class<?> type, String name) throws NoSuchFieldException {
        Field field = type.getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }
}
