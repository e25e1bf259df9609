// Shows each section of a plan or an evaluation for which the run has data.

if (data.changeCount > 0) showFirstChanges();
if (data.groups.length > 0) showGroups();
if (data.curve.length > 0) showCurve();
if (data.network) showNetwork();
showOpinions();
showMeasures();
if (data.largestChanges.length > 0) showChanges();
showAgents();
if (data.iterations.length > 1) showConvergence();
