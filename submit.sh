#!/usr/bin/env bash
# Runs Suasion, after building it if the jar is missing or stale.
#
#   ./submit.sh [Spark's options] COMMAND [Suasion's options]
#
# It uses the spark-submit of SPARK_HOME or the PATH if there is one. Otherwise it takes Spark from
# the Maven jars, and with a local master starts the JVM itself. Standard output is Suasion's alone.
# A small problem is solved in a second, so the usual path here starts next to no other program.
# See docs/operations.md.
set -euo pipefail

fail() {
  echo "submit.sh: $2" >&2
  exit "$1"
}

# Sets a variable to the folder that a file really lies in, through any symbolic links.
real_folder() {
  local file=$2 start=$PWD
  while :; do
    if [[ $file == */* ]]; then CDPATH='' cd -P -- "${file%/*}/"; else cd -P .; fi
    [[ -L ${file##*/} ]] || break
    file=$(readlink -- "${file##*/}")
  done
  printf -v "$1" %s "$PWD"
  cd -- "$start"
}

# Sets a variable to the first value of an element in pom.xml.
pom() {
  local line
  while read -r line && [[ $line != "<$2>"* ]]; do :; done <"$root/pom.xml"
  line=${line#*>}
  printf -v "$1" %s "${line%<*}"
}

# Sets spark_args and job_args, and notes Spark's settings, as key=value, and its properties files.
# It clears plain if an option needs more of spark-submit than to become a setting.
split_arguments() {
  local valued=' --archives --class --conf -c --deploy-mode --driver-class-path --driver-cores
    --driver-java-options --driver-library-path --driver-memory --exclude-packages --executor-cores
    --executor-memory --extra-properties-file --files --jars --keytab --master --name
    --num-executors --packages --principal --properties-file --proxy-user --queue --remote
    --repositories --total-executor-cores '
  local name value
  spark_args=(--class suasion.cli.Main)
  settings=() plain=yes
  local flags=() given='' extra=() load_defaults=''
  while (($#)); do
    name=${1%%=*}
    if [[ $1 =~ ^(--verbose|-v|--supervise|--load-spark-defaults)$ ]]; then
      spark_args+=("$1") plain=''
      if [[ $1 == --load-spark-defaults ]]; then load_defaults=yes; fi
      shift
      continue
    elif [[ $valued != *[[:space:]]"$name"[[:space:]]* ]]; then
      break
    elif [[ $1 == *=* ]]; then
      value=${1#*=}
      shift
    else
      (($# > 1)) || fail 2 "$1 needs a value."
      value=$2
      shift 2
    fi
    spark_args+=("$name" "$value")
    case $name in
      --conf | -c) settings+=("$value") ;;
      --master) flags+=("spark.master=$value") ;;
      --deploy-mode) flags+=("spark.submit.deployMode=$value") ;;
      --driver-memory) flags+=("spark.driver.memory=$value") ;;
      --name) flags+=("spark.app.name=$value") ;;
      --properties-file) given=$value plain='' ;;
      --extra-properties-file) extra+=("$value") plain='' ;;
      *) plain='' ;;
    esac
  done
  settings+=(${flags[@]+"${flags[@]}"})
  # As Spark ranks them, the lowest first.
  properties=("$given" ${extra[@]+"${extra[@]}"})
  if [[ -z $given || -n $load_defaults ]]; then
    properties=("${SPARK_CONF_DIR:-$spark_home/conf}/spark-defaults.conf" "${properties[@]}")
  fi
  job_args=("$@")
}

# Sets a variable to one of Spark's settings: the last given, or a properties file's, or a default.
setting() {
  local file line found=$3 pattern="^[[:space:]]*$2[[:space:]=:]+(.*[^[:space:]])"
  for file in "${properties[@]}"; do
    [[ -f $file ]] || continue
    while IFS= read -r line || [[ -n $line ]]; do
      if [[ $line =~ $pattern ]]; then found=${BASH_REMATCH[1]}; fi
    done <"$file"
  done
  for line in ${settings[@]+"${settings[@]}"}; do
    if [[ $line == "$2="* ]]; then found=${line#*=}; fi
  done
  printf -v "$1" %s "$found"
}

# Sets installed (a spark-submit, or nothing), spark_home, and the jar and profile that suit them.
find_spark() {
  local version
  installed=$(command -v "${SPARK_HOME:+$SPARK_HOME/bin/}spark-submit" || true)
  if [[ -n $installed ]]; then
    real_folder spark_home "$installed"
    spark_home=${SPARK_HOME:-$spark_home/..}
  else
    pom version spark.version
    spark_home=$root/target/spark-$version
  fi
  pom version version
  local core=("$spark_home"/jars/spark-core_*.jar) scala
  scala=${core[0]##*/} wrapped=''
  # EMR, Dataproc and Bigtop put a wrapper on the PATH, and only it knows where Spark is.
  if [[ -n $installed && ! -e ${core[0]} ]]; then
    wrapped=yes scala=$("$installed" --version 2>&1 </dev/null || true)
  fi
  if [[ $scala == spark-core_2.12-* || $scala == *'Scala version 2.12'* ]]; then
    jar=$root/target/spark3/suasion-$version-spark3.jar profile=-Pspark3
  else
    jar=$root/target/suasion-$version.jar profile=''
  fi
}

# Runs a step if its test says so. Of several runs at once, one does and the others wait.
once() {
  "$1" || return 0
  (
    if mkdir -p "$root/target" 2>/dev/null && [[ -w $root/target ]] && command -v flock >/dev/null; then
      exec 9>"$root/target/submit.lock"
      flock 9
    fi
    if "$1"; then "$2" 9>&- </dev/null >&2; fi
  )
}

jar_is_stale() {
  [[ ! -f $jar || -e $jar.building || (-z $installed && ! -d $spark_home/jars) ||
    -n $(find "$root/pom.xml" "$root/src/main" "$root/conf/spark-defaults.conf" -newer "$jar" -print -quit) ]]
}

build_jar() {
  command -v mvn >/dev/null || fail 1 "the jar must be built, which needs Maven (mvn) on the PATH."
  echo "Building ${jar#"$root"/} (the first build also downloads Spark) ..."
  mkdir -p "${jar%/*}"
  touch "$jar.building"
  (cd "$root" && mvn -B -q -Dquick -Dmaven.test.skip=true $profile package) ||
    fail 1 "the build failed. It needs a JDK 17 or newer."
  # Without its record of this build, Maven compiles again, with the checks that were left out.
  rm -rf "${jar%/*}/maven-status" "$jar.building"
}

# Sets memory to the megabytes of the machine, or to the limit of a control group above this process.
find_memory() {
  local bytes controllers group groups=(/) file limit
  if [[ -r /proc/meminfo ]]; then
    read -r _ bytes _ </proc/meminfo
    bytes=$((bytes << 10))
  else
    bytes=$(sysctl -n hw.memsize)
  fi
  if [[ -r /proc/self/cgroup ]]; then
    while IFS=: read -r _ controllers group; do
      if [[ ${controllers:-memory} == memory ]]; then groups+=("$group"); fi
    done </proc/self/cgroup
  fi
  for group in "${groups[@]}"; do
    while [[ $group == /* ]]; do
      for file in "/sys/fs/cgroup$group/memory.max" "/sys/fs/cgroup/memory$group/memory.limit_in_bytes"; do
        if [[ -r $file ]] && read -r limit <"$file" && [[ $limit =~ ^[0-9]+$ ]] && ((limit < bytes)); then
          bytes=$limit
        fi
      done
      group=${group%/*}
    done
  done
  memory=$((bytes >> 20))
}

# Adds an option to jvm_options, and to jvm_text as Spark's launcher reads SPARK_SUBMIT_OPTS.
jvm_option() {
  local escaped=${1//\\/\\\\}
  jvm_options+=("$1") jvm_text+=" \"${escaped//\"/\\\"}\""
}

# Spark ranks system properties below every other source of settings.
defaults_from() {
  local key value
  while read -r key value || [[ -n $key ]]; do
    if [[ $key == spark.* ]]; then jvm_option "-D$key${value:+=$value}"; fi
  done <"$root/conf/$1"
}

configure() {
  jvm_options=() jvm_text=''
  jvm_option "-Dlog4j2.configurationFile=$root/conf/log4j2.properties"
  defaults_from spark-defaults.conf
  setting master spark.master "${MASTER:-}"
  setting deploy_mode spark.submit.deployMode "${DEPLOY_MODE:-client}"
  # A wrapper's own settings, which cannot be seen from here, may name a cluster.
  if [[ -z $master && -z $wrapped ]]; then master='local[*]'; fi
  if [[ $master == local* ]]; then
    defaults_from spark-local.conf
    export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1}
  fi
  # The driver may hold the graph, unless it runs elsewhere. Spark itself needs 450 MB.
  if [[ $master == local* || (-z $installed && $deploy_mode == client) ]]; then
    find_memory
    local heap=$((memory * 7 / 10))
    export SPARK_DRIVER_MEMORY=${SPARK_DRIVER_MEMORY:-$((heap > 512 ? heap : 512))m}
  fi
}

# Sets launch to a JVM's command line, with our own tuning where the given words may override it.
tune_jvm() {
  local pages='' huge=/sys/kernel/mm/transparent_hugepage/enabled
  launch=("$1" -Xlog:disable '-Xlog:all=warning,cds*=off:stderr' -XX:+DisplayVMOutputToStderr
    -XX:MetaspaceSize=256m -XX:InitialRAMPercentage=8)
  # Most of Spark's methods run too seldom to repay the optimising compiler, which would take a core.
  launch+=(-XX:Tier4InvocationThreshold=150000 -XX:Tier4CompileThreshold=400000
    -XX:Tier4BackEdgeThreshold=100000)
  if [[ ! "$* ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" =~ -XX:\+Use[A-Za-z1]+GC ]]; then
    launch+=(-XX:+UseParallelGC)
    # Memory that is touched for the first time is slow, so short-lived objects reuse a small space.
    local young=$((512 * $(getconf _NPROCESSORS_ONLN))) heap=0
    if [[ " $* " =~ \ -Xmx([0-9]+)([mMgG])\  ]]; then heap=$((10#${BASH_REMATCH[1]})); fi
    if [[ ${BASH_REMATCH[2]:-} == [gG] ]]; then heap=$((heap << 10)); fi
    if ((3 * young < heap)); then launch+=("-Xmn${young}m"); fi
  fi
  if [[ -r $huge ]] && read -r pages <"$huge" && [[ $pages == *'[madvise]'* ]]; then
    launch+=(-XX:+UseTransparentHugePages)
  fi
  launch+=("${@:2}")
}

# Sets launch to the JVM's command line, as Spark's launcher makes it from these arguments.
plan_launch() {
  local word words=() launcher=("$spark_home"/jars/spark-launcher_*.jar)
  while IFS= read -r -d '' word; do
    # Nothing here uses the incubating module, which would print a warning and slow the start.
    if [[ $word != --add-modules=jdk.incubator.vector ]]; then words+=("$word"); fi
  done < <(SPARK_SUBMIT_OPTS="$jvm_text ${SPARK_SUBMIT_OPTS:-}" "$java" -Xmx64m \
    -XX:TieredStopAtLevel=1 -cp "${launcher[0]}" org.apache.spark.launcher.Main \
    org.apache.spark.deploy.SparkSubmit "$@")
  # The first word is a separator, which may leave its line end on the second.
  ((${#words[@]} > 2)) || fail 2 "Spark's launcher refused the options."
  tune_jvm "${words[1]#$'\n'}" "${words[@]:2}"
}

# An archive of classes holds for one JVM and one class path, and the JVM silently ignores any other.
# Its stamp names the checkout and has the JVM's date. An empty archive records a failed try.
archive_is_stale() {
  local made_for=''
  if [[ -r $archive.stamp ]]; then IFS= read -r made_for <"$archive.stamp"; fi
  [[ -w ${archive%/*} && ($made_for != "$root" || $archive.stamp -nt $java || $archive.stamp -ot $java ||
    ! $archive -nt $archived) ]]
}

# Runs warm_up's small jobs, and keeps the classes that they load, parsed and verified.
build_archive() {
  echo "Preparing classes for a fast start (only once) ..."
  local scratch=$archive.warm-up
  rm -rf "$archive" "$scratch"
  mkdir "$scratch"
  cd "$scratch"
  # The user's settings are no part of it.
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  settings=() properties=(/dev/null) MASTER='local[2]' DEPLOY_MODE=client
  configure
  "$warm_up"
  if "${launch[0]}" -XX:ArchiveClassesAtExit=classes.jsa -XX:TieredStopAtLevel=1 "${launch[@]:1}" \
    >/dev/null 2>&1 && [[ -s classes.jsa ]]; then
    mv -f classes.jsa "$archive"
  else
    touch "$archive"
  fi
  echo "$root" >"$archive.stamp"
  touch -r "$java" "$archive.stamp"
  rm -rf "$scratch"
}

# Has the JVM start from an archive, which is made anew when what it holds has changed.
use_archive() {
  local option
  archive=$1 archived=$2 warm_up=$3
  if [[ ${job_args[0]:--} != -* ]]; then once archive_is_stale build_archive; fi
  # Newer JVMs move an archive to a random address, and rewrite it for that: a third of a second.
  sharing=("-XX:SharedArchiveFile=$archive" -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0)
  [[ -s $archive ]] || sharing=(-Xshare:auto)
  for option in "${sharing[@]}"; do jvm_option "$option"; done
}

# Becomes the command. But Spark's client exits with 0 even if a driver on a standalone cluster or
# on Kubernetes failed, so there its last word on the driver decides.
hand_over() {
  if [[ $deploy_mode != cluster || $master == yarn ]]; then exec "$@"; fi
  setting waits spark.kubernetes.submission.waitAppCompletion true
  {
    "$@" 2>&1 >&3 | awk -v waits="$waits" '{ print; fflush() }
      /State of driver .* is (FAILED|ERROR|KILLED)/ { failed = 1 }
      /phase: [A-Z]/ && waits == "true" { failed = $0 !~ /phase: Succeeded/ }
      END { exit failed }' >&2
  } 3>&1
  exit
}

warm_up_spark_submit() {
  plan_launch --master 'local[2]' --class suasion.cli.Main "$jar" demo --engine spark --output "file:$PWD/plan"
}

run_spark_submit() {
  export SPARK_HOME=$spark_home SPARK_SCALA_VERSION=2.13
  [[ -e $spark_home/RELEASE ]] || touch "$spark_home/RELEASE"
  use_archive "$spark_home/classes.jsa" "$spark_home/jars" warm_up_spark_submit
  if [[ $master == local-cluster* ]]; then
    tune_jvm "$java"
    jvm_option "-Dspark.executor.extraJavaOptions=${launch[*]:1} \"${sharing[0]}\" ${sharing[*]:1}"
  fi
  plan_launch "$@"
  hand_over "${launch[@]}"
}

# Whether all that spark-submit would do for this run is to set system properties and the heap.
can_run_directly() {
  local entry
  [[ -n $plain && $master =~ ^local(\[|$) && $deploy_mode == client && ! -d $spark_home/conf &&
    -z ${SPARK_SUBMIT_OPTS:-}${SPARK_CONF_DIR:-}${SPARK_DIST_CLASSPATH:-} &&
    -z ${HADOOP_CONF_DIR:-}${YARN_CONF_DIR:-}${SPARK_REMOTE:-} ]] || return 1
  for entry in ${settings[@]+"${settings[@]}"}; do
    case $entry in
      spark.driver.extra* | spark.driver.default* | spark.driver.userClassPathFirst=* | spark.jars* | \
        spark.files=* | spark.archives=* | spark.kerberos.* | spark.log.* | spark.hadoop.fs.default.name=*)
        return 1
        ;;
      spark.*=*) ;;
      *) return 1 ;;
    esac
  done
}

# Sets launch to run a class of ours, with the options that Spark's launcher gives a driver.
plan_direct_launch() {
  local heap entry words=(-cp "$jar:$spark_home/jars/*" --enable-native-access=ALL-UNNAMED
    --add-opens=java.security.jgss/sun.security.krb5=ALL-UNNAMED -Djdk.reflect.useDirectMethodHandle=false
    -Dio.netty.tryReflectionSetAccessible=true -Dio.netty.allocator.type=pooled
    -XX:+IgnoreUnrecognizedVMOptions --sun-misc-unsafe-memory-access=allow)
  for entry in java.{lang,lang.invoke,lang.reflect,io,net,nio,util,util.concurrent,util.concurrent.atomic} \
    jdk.internal.ref sun.{nio.ch,nio.cs,util.calendar}; do
    words+=("--add-opens=java.base/$entry=ALL-UNNAMED")
  done
  if [[ -z ${SUASION_LOG:-} ]]; then
    words+=(-Dslf4j.provider=suasion.cli.SparkOnlyLogging -Dslf4j.internal.verbosity=WARN)
  fi
  # No core-site.xml is on this class path; saying so saves a search through every jar.
  words+=(-Dspark.hadoop.fs.defaultFS=file:/// "${jvm_options[@]}" "-Dspark.master=$master")
  for entry in ${settings[@]+"${settings[@]}"}; do words+=("-D$entry"); done
  # The local engine calls its loops for one slice after another, so they need no second compiled
  # version to enter midway. Spark's tasks call them once for a whole block.
  if [[ ! " ${job_args[*]:-} " =~ \ --engine[\ =]spark\  ]]; then
    words+=(-XX:Tier4CompileThreshold=150000 -XX:Tier4MinInvocationThreshold=2 -XX:Tier4BackEdgeThreshold=15000000)
  fi
  setting heap spark.driver.memory "$SPARK_DRIVER_MEMORY"
  tune_jvm "$java" "-Xmx$heap" "${words[@]}" "$@"
}

warm_up_directly() {
  plan_direct_launch suasion.cli.WarmUp
}

run_directly() {
  use_archive "${jar%.jar}.jsa" "$jar" warm_up_directly
  plan_direct_launch suasion.cli.Main ${job_args[@]+"${job_args[@]}"}
  exec "${launch[@]}"
}

real_folder root "${BASH_SOURCE[0]}"
wanted=${JAVA_HOME:+$JAVA_HOME/bin/}java
java=$(command -v "$wanted") || fail 1 "found no $wanted. Install a JDK 17 or newer, or set JAVA_HOME."
find_spark
split_arguments "$@"
once jar_is_stale build_jar
configure
set -- "${spark_args[@]}" "$jar" ${job_args[@]+"${job_args[@]}"}
if [[ -n $installed ]]; then
  export SPARK_SUBMIT_OPTS="$jvm_text ${SPARK_SUBMIT_OPTS:-}"
  hand_over "$installed" "$@"
elif can_run_directly; then
  run_directly
else
  run_spark_submit "$@"
fi
