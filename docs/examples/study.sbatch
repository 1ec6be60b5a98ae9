#!/bin/bash
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=16
#SBATCH --time=04:00:00
# In the project's folder, which all nodes must share: sbatch docs/examples/study.sbatch GRAPH FOLDER
# If the time runs out, submit it again. It goes on from the runs that FOLDER has.
set -eu
equipath="node dist/cli/equipath.js"
host=${SLURMD_NODENAME:?Submit this with sbatch}
port=$((20000 + SLURM_JOB_ID % 10000))
EQUIPATH_QUEUE_PASSWORD=$(openssl rand -hex 16)
export EQUIPATH_QUEUE_PASSWORD
trap 'kill $(jobs -p)' EXIT

# The password goes through standard input, where other users cannot see it.
redis-server - --bind "$host" --port "$port" --save '' <<<"requirepass $EQUIPATH_QUEUE_PASSWORD" &
sleep 2
srun $equipath worker --queue "redis://$host:$port" --threads "$SLURM_CPUS_PER_TASK" &
$equipath run "$1" --queue "redis://$host:$port" --out "$2" --resume
