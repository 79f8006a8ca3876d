namespace Cluster.WPD.Solver;

/// <summary>A matrix on just the fields that some flow has.</summary>
internal interface IGasBlock<TSelf, TFields> : IBlock<TSelf, TFields>
    where TSelf : unmanaged, IGasBlock<TSelf, TFields>
    where TFields : unmanaged, IFields<TFields>
{
    static abstract TSelf From(in Block whole);

    static abstract TFields Narrow(in Fields fields);

    static abstract Fields Widen(in TFields fields);

    static abstract TFields Scaled(double k, in TFields fields);

    static abstract double Dot(in TFields row, in TFields column);

    /// <summary>The product of a column and a row.</summary>
    static abstract TSelf Outer(in TFields column, in TFields row);

    /// <summary>The product of a row and this matrix.</summary>
    TFields After(in TFields row);
}
