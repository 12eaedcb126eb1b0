extends: snapshot.yaml
name: paper-loads
description: The snapshot from 15 to 33 flows.
sweep:
  flows: # In all three sectors: from 9 CUEs and 6 pairs to 15 and 18.
    '15': { topology: { cellularUsers: 3, d2dPairs: 2 } }
    '21': { topology: { cellularUsers: 4, d2dPairs: 3 } }
    '27': { topology: { cellularUsers: 5, d2dPairs: 4 } }
    '33': { topology: { cellularUsers: 5, d2dPairs: 6 } }
