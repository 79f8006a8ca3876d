namespace Cluster.WPD.Parallel;

/// <summary>What the program that started this process says about the job, before MPI is loaded.</summary>
/// <param name="Family">The MPI family that it speaks.</param>
/// <param name="Rank">This process's rank.</param>
/// <param name="Size">How many ranks it started, if it says.</param>
/// <param name="IsFirstOnNode">Whether no lower rank is known to run on this node.</param>
internal sealed record Launcher(MpiFamily Family, int Rank, int? Size, bool IsFirstOnNode)
{
    /// <summary>Null for a process that no launcher started.</summary>
    public static Launcher? Current { get; } = Detect(Environment.GetEnvironmentVariable);

    public static Launcher? Detect(Func<string, string?> variable)
    {
        int? Number(string name) => int.TryParse(variable(name), out int value) ? value : null;

        Launcher? Read(MpiFamily family, string rank, string size, string nodeRank) =>
            Number(rank) is int known ? new(family, known, Number(size), (Number(nodeRank) ?? known) == 0) : null;

        // mpiexec inside a SLURM job passes on SLURM's variables, which then describe its daemons, so its own come first.
        // A batch script has SLURM_PROCID too, but only a task that srun started has a step's size.
        return Read(MpiFamily.OpenMpi, "OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE", "OMPI_COMM_WORLD_LOCAL_RANK")
            ?? Read(MpiFamily.Mpich, "PMI_RANK", "PMI_SIZE", "MPI_LOCALRANKID")
            ?? Read(MpiFamily.Mpich, "PMI_ID", "PMI_SIZE", "MPI_LOCALRANKID")
            ?? Read(MpiFamily.OpenMpi, "PMIX_RANK", "SLURM_STEP_NUM_TASKS", "SLURM_LOCALID")
            ?? (Number("SLURM_STEP_NUM_TASKS") is null ? null : Read(MpiFamily.Mpich, "SLURM_PROCID", "SLURM_STEP_NUM_TASKS", "SLURM_LOCALID"));
    }

    /// <summary>Loads and starts the MPI library that goes with this launcher.</summary>
    public MpiCommunicator Connect()
    {
        nint library = MpiLibrary.Load(Family);
        MpiCommunicator ranks = new(MpiLibrary.Bind(library));

        // With the wrong library every process is rank 0 of 1, and all would write to the same files.
        if (ranks.Rank != Rank || ranks.Size != (Size ?? ranks.Size))
        {
            ranks.Mpi.Finish();
            throw new BadInputException(
                $"The launcher does not match the MPI library: it started {Size?.ToString(provider: null) ?? "several"} ranks, but " +
                $"{MpiLibrary.Version(library)} sees {ranks.Size}. Use that library's own mpiexec, or srun --mpi=pmi2 for MPICH and " +
                $"srun --mpi=pmix for Open MPI, or set {MpiLibrary.Variable} to the launcher's library.");
        }

        return ranks;
    }
}
