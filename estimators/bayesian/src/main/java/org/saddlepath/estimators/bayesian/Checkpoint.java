package org.saddlepath.estimators.bayesian;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;

/** A point from which a run can go on: how far each chain's file counts, and the sampler's state. */
record Checkpoint(List<ChainFile.Mark> chains, Effort effort, Map<String, double[]> state) {
    static final Checkpoint START = new Checkpoint(List.of(), Effort.NONE, Map.of());

    private static final String SIGNATURE = "Saddlepath checkpoint";
    private static final int FORMAT = 1;

    /** The draws in the shortest chain. */
    long length() {
        return chains.stream().mapToLong(ChainFile.Mark::draws).min().orElse(0);
    }

    /** A signature, the format's version, the contents, and a CRC-32 of all that. */
    byte[] bytes() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeUTF(SIGNATURE);
        out.writeInt(FORMAT);
        out.writeInt(chains.size());
        for (ChainFile.Mark mark : chains) {
            out.writeLong(mark.draws());
            out.writeLong(mark.checksum());
        }
        out.writeDouble(effort.seconds());
        out.writeLong(effort.evaluations());
        out.writeInt(effort.rejections().size());
        for (Map.Entry<String, Long> entry : effort.rejections().entrySet()) {
            out.writeUTF(entry.getKey());
            out.writeLong(entry.getValue());
        }
        out.writeInt(state.size());
        for (Map.Entry<String, double[]> entry : new TreeMap<>(state).entrySet()) {
            out.writeUTF(entry.getKey());
            out.writeInt(entry.getValue().length);
            ByteBuffer numbers = ByteBuffer.allocate(entry.getValue().length * Double.BYTES);
            numbers.asDoubleBuffer().put(entry.getValue());
            out.write(numbers.array());
        }
        out.writeLong(checksum(bytes.toByteArray(), bytes.size()));
        return bytes.toByteArray();
    }

    /**
     * Reads what {@link #bytes} wrote.
     *
     * @throws IOException whose message says what is wrong, to follow the file's name
     */
    static Checkpoint read(byte[] bytes) throws IOException {
        int length = bytes.length - Long.BYTES;
        if (length <= SIGNATURE.length() || ByteBuffer.wrap(bytes).getLong(length) != checksum(bytes, length)) {
            throw new IOException("is damaged");
        }
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
        if (!in.readUTF().equals(SIGNATURE) || in.readInt() != FORMAT) {
            throw new IOException("is not in format " + FORMAT + ", which this version of Saddlepath reads");
        }
        List<ChainFile.Mark> chains = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            chains.add(new ChainFile.Mark(in.readLong(), in.readLong()));
        }
        Effort effort = new Effort(in.readDouble(), in.readLong(), new TreeMap<>());
        for (int left = in.readInt(); left > 0; left--) {
            effort.rejections().put(in.readUTF(), in.readLong());
        }
        Map<String, double[]> state = new TreeMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            String key = in.readUTF();
            double[] values = new double[in.readInt()];
            ByteBuffer.wrap(in.readNBytes(values.length * Double.BYTES))
                    .asDoubleBuffer()
                    .get(values);
            state.put(key, values);
        }
        return new Checkpoint(chains, effort, state);
    }

    private static long checksum(byte[] bytes, int length) {
        CRC32 checksum = new CRC32();
        checksum.update(Arrays.copyOf(bytes, length));
        return checksum.getValue();
    }
}
