import{a as i,b as r}from"./chunk-HUWWGJCE.js";self.onmessage=()=>{r()||i(()=>({}))};
