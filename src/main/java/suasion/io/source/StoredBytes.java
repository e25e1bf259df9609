package suasion.io.source;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.zip.CRC32C;

/**
 * The bytes of a file as they are stored. A failure of the storage is unchecked, so that no
 * decompressor takes it for damage. If the file carries the driver's checksums, each block is held
 * against them before any of it is handed on.
 */
public final class StoredBytes extends InputStream {
  private static final int BLOCK = 1 << 20;

  /** A local or remote file. */
  interface Device {
    int read(long position, byte[] into, int offset, int length) throws IOException;
  }

  private final DataFile file;
  private final Device device;
  private final Closeable handle;
  private final LongConsumer progress;
  private long position;
  private byte[] block = {};
  private int blockNumber = -1;
  private int blockLength;

  StoredBytes(DataFile file, Device device, Closeable handle, LongConsumer progress) {
    this.file = file;
    this.progress = progress;
    this.device = device;
    this.handle = handle;
  }

  /** Reads the whole file, and gives it with its checksums. */
  public DataFile withChecksums() throws IOException {
    List<Integer> checksums = new ArrayList<>();
    for (int number = 0; number <= file.length() / BLOCK; number++) {
      checksums.add(load(number));
    }
    return new DataFile(
        file.path(), file.name(), file.length(), file.partition(), file.direct(), checksums);
  }

  public long length() {
    return file.length();
  }

  public long position() {
    return position;
  }

  public void seek(long offset) {
    position = offset;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (position < 0 || position > file.length()) {
      throw new EOFException("it refers to bytes that it does not have");
    }
    int count =
        file.checksums().isEmpty()
            ? fetch(position, into, offset, length)
            : readChecked(into, offset, length);
    position += Math.max(0, count);
    progress.accept(Math.max(0, count));
    if (count < 0 ? position < file.length() : position > file.length()) {
      throw ReadFailures.changed(file.name());
    }
    return count;
  }

  @Override
  public void close() {
    try {
      handle.close();
    } catch (IOException e) {
      throw ReadFailures.ofStorage(file.name(), e);
    }
  }

  private int readChecked(byte[] into, int offset, int length) throws IOException {
    int number = (int) (position / BLOCK);
    if (number != blockNumber && load(number) != file.checksums().get(number)) {
      throw new UnsharedFileException(file, "has other content");
    }
    blockNumber = number;
    int start = (int) (position % BLOCK);
    int count = Math.min(length, blockLength - start);
    System.arraycopy(block, start, into, offset, count);
    return count == 0 ? -1 : count;
  }

  /** Reads a block, and returns its checksum. One spare byte shows a file that is longer. */
  private int load(int number) throws IOException {
    if (block.length == 0) {
      block = new byte[(int) Math.min(BLOCK, file.length() + 1)];
    }
    blockLength = 0;
    for (int count = 0;
        count >= 0 && blockLength < block.length;
        blockLength += Math.max(0, count)) {
      count =
          fetch(
              (long) number * BLOCK + blockLength, block, blockLength, block.length - blockLength);
    }
    CRC32C checksum = new CRC32C();
    checksum.update(block, 0, blockLength);
    return (int) checksum.getValue();
  }

  private int fetch(long from, byte[] into, int offset, int length) throws IOException {
    try {
      return device.read(from, into, offset, length);
    } catch (IOException e) {
      if (ReadFailures.isChecksum(e) && file.isLocal()) {
        throw new IOException("it does not match the hidden .crc file beside it");
      }
      if (e instanceof EOFException && !file.checksums().isEmpty()) {
        return -1; // Hadoop will not seek past the end of a shorter copy.
      }
      throw ReadFailures.ofStorage(file.name(), e);
    }
  }
}
