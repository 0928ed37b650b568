var usage = """
    Print the most abundant k-mers of a collection (Java).
    Usage: top-kmers COLLECTION [N]
    N is 10 unless given.
    """;
if (args.length < 1 || args.length > 2 || args[0].equals("--help") || (args.length == 2 && !args[1].matches("\\d{1,9}"))) {
    boolean asked = List.of(args).contains("--help");
    (asked ? System.out : System.err).print(usage);
    System.exit(asked ? 0 : 2);
}

try (KmerCollection collection = load(args[0])) {
    save(collection.top(args.length == 2 ? Integer.parseInt(args[1]) : 10), "-");
}
