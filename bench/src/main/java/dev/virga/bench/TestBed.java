package dev.virga.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/**
 * Invented mutations of genes, in the shape of the test beds of SDM-RDFizer and FunMap.
 *
 * @param duplicates the percentage of the rows whose mapped columns occur 20 times
 */
record TestBed(int rows, int duplicates) {
    private static final int REPEATS = 20;
    private static final int MUTATIONS_OF_A_GENE = 10;
    // Divides the number above, so that a sample has one gene.
    private static final int MUTATIONS_OF_A_SAMPLE = 5;
    private static final int DRUGS_OF_A_GENE = 3;

    /** A mapping, and the size of its graph. */
    record Case(String name, long triples) {
        String mapping() {
            return name + ".rml.ttl";
        }
    }

    TestBed {
        if (rows < 1 || duplicates < 0 || duplicates > 100) {
            throw new IllegalArgumentException("a test bed needs at least 1 row, and 0 to 100 percent of duplicates");
        }
    }

    List<Case> cases() {
        long mutations = mutations();
        return List.of(
                new Case("columns", 5 * mutations),
                new Case("reference", mutations + Math.ceilDiv(mutations, MUTATIONS_OF_A_SAMPLE)),
                new Case("join-1-n", mutations + genes()),
                new Case("join-n-m", DRUGS_OF_A_GENE * mutations),
                new Case("function", 2 * mutations + Math.ceilDiv(mutations, MUTATIONS_OF_A_SAMPLE) + genes()));
    }

    void write(Path folder) throws IOException {
        Files.createDirectories(folder);
        try (Writer out = Files.newBufferedWriter(folder.resolve("mutations.csv"))) {
            out.write("row,mutation,gene,sample,site,change,position\n");
            int[] order = shuffled();
            for (int row = 0; row < rows; row++) {
                int id = order[row];
                out.write(row + ",m" + id + ",gene" + id / MUTATIONS_OF_A_GENE + ",s" + id / MUTATIONS_OF_A_SAMPLE
                        + ",site" + id / MUTATIONS_OF_A_SAMPLE % 40 + ",c." + id % 5000 + "a>g," + 7L * id + "\n");
            }
        }
        try (Writer genes = Files.newBufferedWriter(folder.resolve("genes.csv"));
                Writer drugs = Files.newBufferedWriter(folder.resolve("drugs.csv"))) {
            genes.write("id,name\n");
            drugs.write("drug,gene\n");
            for (int gene = 0; gene < genes(); gene++) {
                genes.write(gene + ",gene" + gene + "\n");
                for (int drug = gene; drug < gene + DRUGS_OF_A_GENE; drug++) {
                    drugs.write("d" + drug + ",gene" + gene + "\n");
                }
            }
        }
        for (Case each : cases()) {
            Folders.copyResource("testbed/" + each.mapping(), folder);
        }
    }

    /** The mutation of each row. Duplicates lie far apart, and in the same places at every run. */
    private int[] shuffled() {
        Random random = new Random(1);
        int[] order = new int[rows];
        for (int row = 0; row < rows; row++) {
            int other = random.nextInt(row + 1);
            order[row] = order[other];
            order[other] = row < mutations() ? row : (row - mutations()) % repeated();
        }
        return order;
    }

    private int repeated() {
        return (int) ((long) rows * duplicates / 100 / REPEATS);
    }

    private int mutations() {
        return rows - repeated() * (REPEATS - 1);
    }

    private int genes() {
        return Math.ceilDiv(mutations(), MUTATIONS_OF_A_GENE);
    }
}
