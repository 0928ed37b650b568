package dev.kmerlab.workbench.cpython;

import java.lang.foreign.MemorySegment;

/** Lets the JVM read and fill NumPy's arrays where they lie, at any size. Python keeps an array alive during the call. */
public final class NumpyMemory {
    private NumpyMemory() {}

    public static MemorySegment at(long address, long bytes) {
        return MemorySegment.ofAddress(address).reinterpret(bytes);
    }
}
