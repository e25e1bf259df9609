package suasion.cli;

import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import suasion.runtime.Progress;

/** Executors cannot say how much they have read, so the share of a stage's tasks stands for it. */
final class StageProgress extends SparkListener {
  private final Progress progress;
  private int stage = -1;
  private int tasks;
  private int done;

  StageProgress(Progress progress) {
    this.progress = progress;
  }

  @Override
  public void onStageSubmitted(SparkListenerStageSubmitted event) {
    stage = event.stageInfo().stageId();
    tasks = event.stageInfo().numTasks();
    done = 0;
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd event) {
    if (event.stageId() == stage && event.taskInfo().successful()) {
      progress.loaded(Math.min(1, (double) ++done / tasks));
    }
  }
}
