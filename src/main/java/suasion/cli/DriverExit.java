package suasion.cli;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.yarn.api.ApplicationMasterProtocol;
import org.apache.hadoop.yarn.api.protocolrecords.FinishApplicationMasterRequest;
import org.apache.hadoop.yarn.api.protocolrecords.RegisterApplicationMasterRequest;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.ClientRMProxy;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.ApplicationMasterNotRegisteredException;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkHadoopUtil;

/**
 * Ends a driver that failed, in the way that its cluster manager understands. YARN and a
 * supervising standalone master restart a driver after any failure. That cannot cure a wrong option
 * or bad data, and after a plan that did not converge the new driver would refuse the first one's
 * output. So they are told when a failure is final.
 */
final class DriverExit {
  private static final long PATIENCE_SECONDS = 60;
  private static final long POLL_MILLIS = 100;

  private DriverExit() {}

  /** How a failure leaves a JVM that is not ours to end. */
  static final class RunFailedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    RunFailedException(String message) {
      super(message, null, /* enableSuppression= */ true, /* writableStackTrace= */ false);
    }
  }

  /**
   * Does not return.
   *
   * @param guest whether the JVM belongs to a platform that ran Spark before we came, as on
   *     Databricks
   */
  static void fail(ExitStatus status, boolean guest) {
    String verdict = "Suasion ended with exit code " + status.code() + ": " + status.reason();
    boolean remote = "cluster".equals(System.getProperty("spark.submit.deployMode"));
    String master = System.getProperty("spark.master", "");
    boolean inYarn = remote && master.equals("yarn");
    try {
      if (!guest && inYarn && status.isFinal()) {
        YarnApplication.finishAsFailed(verdict);
      } else if (!guest && isSupervised(master) && status.isFinal()) {
        killSupervisedDriver(master);
      }
    } catch (IOException e) {
      System.err.println("warning: the cluster manager may run this again, in vain: " + e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (guest || inYarn) {
      // YARN would report an exit as "shutdown hook called before final status", with no cause.
      throw new RunFailedException(verdict);
    }
    System.exit(status.code());
  }

  private static boolean isSupervised(String master) {
    return master.startsWith("spark://")
        && Boolean.getBoolean("spark.driver.supervise")
        && driverId().startsWith("driver-");
  }

  /** A worker runs each driver in a folder that is named after it. */
  private static String driverId() {
    return String.valueOf(Path.of("").toAbsolutePath().getFileName());
  }

  /**
   * A worker restarts a driver unless it succeeded or was killed, so this asks the master for the
   * kill. Spark's client runs in a process of its own, since it ends by exiting with 0.
   */
  private static void killSupervisedDriver(String master) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.startsWith("-D") || option.startsWith("--add-opens"))
        .forEach(command::add);
    command.addAll(List.of("-Xmx256m", "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of("org.apache.spark.deploy.Client", "kill", master, driverId()));
    Process client = new ProcessBuilder(command).inheritIO().start();
    if (!client.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
      client.destroy();
    }
  }

  /** Apart, so that YARN's classes are loaded only under YARN. */
  private static final class YarnApplication {
    /** An application that has been finished, whatever its status, gets no further attempt. */
    static void finishAsFailed(String diagnostics) throws IOException, InterruptedException {
      ApplicationMasterProtocol manager =
          ClientRMProxy.createRMProxy(
              new YarnConfiguration(SparkHadoopUtil.get().newConfiguration(new SparkConf())),
              ApplicationMasterProtocol.class);
      FinishApplicationMasterRequest request =
          FinishApplicationMasterRequest.newInstance(
              FinalApplicationStatus.FAILED, diagnostics, "");
      try {
        try {
          manager.finishApplicationMaster(request);
        } catch (ApplicationMasterNotRegisteredException e) {
          // Spark registers when its context starts, and a wrong option is found before that.
          manager.registerApplicationMaster(
              RegisterApplicationMasterRequest.newInstance("", -1, ""));
        }
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        while (!manager.finishApplicationMaster(request).getIsUnregistered()
            && System.nanoTime() < deadline) {
          Thread.sleep(POLL_MILLIS);
        }
      } catch (YarnException e) {
        throw new IOException(e);
      }
    }
  }
}
