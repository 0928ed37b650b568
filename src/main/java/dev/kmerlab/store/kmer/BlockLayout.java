package dev.kmerlab.store.kmer;

import dev.kmerlab.bits.Hashes;
import dev.kmerlab.bits.PackedInts;
import dev.kmerlab.bits.PtrHash;
import dev.kmerlab.bits.RankedBits;
import dev.kmerlab.dna.Bases;

/**
 * Where the parts of a block lie. A block holds the n k-mers of one key range, 32,768 at most. Its label in the file's
 * index is the range's first key times 256 plus its depth.
 *
 * <pre>
 * u16 n, u16 unitigs, u16 seed of the MPHF, u16 overflows, u8 count width, u64 least count
 * MPHF        canonical k-mer to slot; see PtrHash
 * references  slot to ordinal: n packed integers, wide enough for n - 1
 * starts      ranked bits, set at each unitig's first ordinal
 * bases       the unitigs end to end: u64 words, first base in the top bits, then one spare word
 * counts      by ordinal, less the least count: n packed integers
 * overflow    u16 ordinals, ascending, then their u64 counts
 * </pre>
 *
 * If there are overflows, a packed count of all ones refers to them. With approximate evidence the references are
 * fingerprints instead, there are no starts or bases, and a k-mer's ordinal is its slot.
 *
 * @param entryWidth the bits of a reference or a fingerprint
 */
record BlockLayout(int k, int kmers, int unitigs, int entryWidth, int countWidth, int overflows) {
    static final int HEADER_BYTES = 17;

    static BlockLayout of(KmerLayout format, int kmers, int unitigs, int countWidth, int overflows) {
        int entryWidth = format.isExact() ? PackedInts.widthFor(kmers - 1) : format.fingerprintBits();
        return new BlockLayout(format.k(), kmers, unitigs, entryWidth, countWidth, overflows);
    }

    /** Independent of the hash that chose the slot. */
    static int fingerprint(long canonicalKmer, int bits) {
        return (int) (Hashes.splitmix(canonicalKmer, 0x2545f4914f6cdd1dL) & ((1L << bits) - 1));
    }

    int baseCount() {
        return kmers + (k - 1) * unitigs;
    }

    int words() {
        return unitigs == 0 ? 0 : Math.ceilDiv(baseCount(), Bases.PER_WORD) + 1;
    }

    int entries() {
        return HEADER_BYTES + PtrHash.bytes(kmers);
    }

    int starts() {
        return entries() + PackedInts.bytes(kmers, entryWidth);
    }

    int bases() {
        return starts() + (unitigs == 0 ? 0 : RankedBits.bytes(kmers));
    }

    int counts() {
        return bases() + words() * Long.BYTES;
    }

    int overflow() {
        return counts() + PackedInts.bytes(kmers, countWidth);
    }

    int bytes() {
        return overflow() + overflows * (Character.BYTES + Long.BYTES);
    }
}
