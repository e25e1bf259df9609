// Shows each section of a plan or an evaluation for which the run has data.

if (data.curve.length > 0) showCurve();
if (data.network) showNetwork();
showOpinions();
showMeasures();
if (data.largestChanges.length > 0) showChanges();
if (data.edges?.count > 0) showEdges();
showAgents();
if (data.iterations.length > 1) showConvergence();
