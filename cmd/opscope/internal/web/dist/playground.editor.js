import"./chunk-6IQUK3RV.js";import"./chunk-HUWWGJCE.js";import"./chunk-ZBWMDKS2.js";import"./chunk-YFY5ALNM.js";import"./chunk-CWK5U33G.js";import"./chunk-OUHLB7UA.js";import"./chunk-OOJM4CTU.js";
