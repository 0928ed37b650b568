package dev.kmerlab.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Optional;

/** Exchanges two folders in one step, with Linux's {@code renameat2}. */
final class FolderSwap {
    private static final int WORKING_FOLDER = -100;
    private static final int RENAME_EXCHANGE = 2;

    private FolderSwap() {}

    /** Returns false, with nothing changed, where the system or the file system cannot do it. */
    static boolean swap(Path a, Path b) {
        Linker linker = Linker.nativeLinker();
        Optional<MemorySegment> function = linker.defaultLookup().find("renameat2");
        if (function.isEmpty()) {
            return false;
        }
        ValueLayout number = ValueLayout.JAVA_INT;
        FunctionDescriptor signature =
                FunctionDescriptor.of(number, number, ValueLayout.ADDRESS, number, ValueLayout.ADDRESS, number);
        Charset encoding = Charset.forName(System.getProperty("sun.jnu.encoding"), UTF_8);
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment from = arena.allocateFrom(ValueLayout.JAVA_BYTE, (a + "\0").getBytes(encoding));
            MemorySegment to = arena.allocateFrom(ValueLayout.JAVA_BYTE, (b + "\0").getBytes(encoding));
            MethodHandle rename = linker.downcallHandle(function.get(), signature);
            return (int) rename.invokeExact(WORKING_FOLDER, from, WORKING_FOLDER, to, RENAME_EXCHANGE) == 0;
        } catch (Throwable _) {
            return false;
        }
    }
}
