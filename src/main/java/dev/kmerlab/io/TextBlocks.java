package dev.kmerlab.io;

/** Hands consecutive blocks of a text to any number of threads. A block may begin and end anywhere. */
interface TextBlocks extends AutoCloseable {
    /** Fills in the chunk's text, number and whether it is the last. Returns false once the last has been given. */
    boolean next(Chunk chunk);

    @Override
    void close();
}
