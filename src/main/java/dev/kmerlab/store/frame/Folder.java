package dev.kmerlab.store.frame;

/** Where the files of a new collection go. */
public interface Folder {
    Sink create(String name);

    /** A file being written. */
    interface Sink {
        void write(byte[] bytes);

        void finish();
    }
}
