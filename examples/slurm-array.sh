#!/bin/sh
#SBATCH --job-name=relaysim
#SBATCH --cpus-per-task=4
#SBATCH --time=04:00:00
#SBATCH --requeue
#
# One shard of a study. For 16 shards:
#   sbatch --array=1-16 slurm-array.sh study.yaml 16
# A task that ran out of time goes on where it stopped, so submit it again (--array=3,7), still with 16. Then:
#   relaysim merge results/<name>-shard-*-of-16 --out results/<name>
set -eu

scenario=$1
# Not SLURM_ARRAY_TASK_COUNT, which would change when only some tasks are submitted again.
shards=$2

relaysim run "$scenario" --shard "$SLURM_ARRAY_TASK_ID/$shards" --jobs "$SLURM_CPUS_PER_TASK"
