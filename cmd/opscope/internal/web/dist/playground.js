var L="opscope-api-key",_={set:e=>sessionStorage.setItem(L,e),header(){let e=sessionStorage.getItem(L);return e?{Authorization:`Bearer ${e}`}:{}}};function u(e,t={},n){return P("/graphql",{query:e,variables:t},n)}async function P(e,t,n,a=_.header()){let o=await fetch(e,{method:"POST",headers:{"Content-Type":"application/json",Accept:"application/json",...a},body:JSON.stringify(t),signal:n}).catch(()=>{throw new Error("The server did not answer. Is opscope still running?")}),i=await o.text();try{let l=JSON.parse(i);if("data"in l||"errors"in l)return l}catch{}throw new Error(`The server answered HTTP ${o.status}: ${i.slice(0,300)}`)}var f=[{title:"Latest operations",query:`{
  userOperations(first: 10) {
    totalCount
    nodes { hash chainId sender paymaster success actualGasCost }
    pageInfo { hasNextPage endCursor }
  }
}`},{title:"Indexed chains",query:`{
  chains { id indexedBlock }
}`},{title:"One operation",variable:"hash",query:`query ($hash: Hash!) {
  userOperation(hash: $hash) {
    hash chainId sender paymaster success actualGasCost
  }
}`},{title:"A sender's operations",variable:"sender",query:`query ($sender: Address!) {
  userOperations(where: {sender: $sender}, first: 50) {
    totalCount
    nodes { hash }
    pageInfo { hasNextPage endCursor }
  }
}`},{title:"A wallet across chains",variable:"sender",query:`query ($sender: Address!) {
  wallet(address: $sender) {
    operationCount
    chains { chainId operationCount }
  }
}`},{title:"Latest deployments",query:`{
  deployments(first: 50) {
    totalCount
    nodes { sender factory }
  }
}`},{title:"Sponsorship spend by day",query:`{
  sponsorshipSpend(interval: DAY, groupBy: [PAYMASTER]) {
    start chainId paymaster operations spend
  }
}`}],D={hash:`0x${"0".repeat(64)}`,sender:`0x${"0".repeat(40)}`};async function S({variable:e},t){if(!e)return"";let a=(await u("{ userOperations(first: 1) { nodes { hash sender } } }",{},t).catch(()=>{}))?.data?.userOperations.nodes[0]??D;return JSON.stringify({[e]:a[e]},null,2)}function s(e,t,...n){let a=document.createElement(e);return t&&(a.className=t),a.append(...n),a}function c(e,t){let n=document.getElementById(e);if(!(n instanceof t))throw new Error(`The page has no #${e}.`);return n}function d(e){return e instanceof Error?e.message:String(e)}var R=2e5,V=/("(?:[^"\\]|\\.)*")(:)?|[-\w.+]+/g;function M(e){if(e.length>R)return new Text(e);let t=new DocumentFragment,n=0;for(let a of e.matchAll(V)){let[o,i,l]=a,y=l?"key":i?"string":"literal";t.append(e.slice(n,a.index),s("span",y,o)),n=a.index+o.length}return t.append(e.slice(n)),t}var B=`{
  __schema {
    queryType { name }
    types {
      kind name description
      fields { name description type { ...Ref } args { ...Input } }
      inputFields { ...Input }
      enumValues { name description }
    }
  }
}
fragment Input on __InputValue { name description defaultValue type { ...Ref } }
fragment Ref on __Type { kind name ofType { kind name ofType { kind name ofType { kind name } } } }`;function w(e,t){let n=s("button","link",e);return n.addEventListener("click",t),n}function A({description:e}){return e?[s("p","faint",e)]:[]}function q(e,t,n){let a=t.types.find(({name:r})=>r===n.at(-1));if(!a)return;let o=r=>()=>{q(e,t,r),e.querySelector("h3")?.focus()},i=r=>r?.kind==="NON_NULL"?[...i(r.ofType),"!"]:r?.kind==="LIST"?["[",...i(r.ofType),"]"]:[r?.name?w(r.name,o([...n,r.name])):"\u2026"],l=(r,m)=>{let T=s("code","",s(m==="member"?"b":"span","",r.name));return r.type&&T.append(": ",...i(r.type)),r.defaultValue&&T.append(` = ${r.defaultValue}`),s("div",m,T,...A(r),...(r.args??[]).map(H=>l(H,"argument")))},y=n.slice(0,-1).flatMap((r,m)=>[w(r,o(n.slice(0,m+1)))," \u203A "]),k=s("h3","",a.name," ",s("small","faint",a.kind.toLowerCase().replace("_"," ")));k.tabIndex=-1;let $=[a.fields,a.inputFields,a.enumValues].flatMap(r=>r??[]);e.replaceChildren(s("nav","",...y),k,...A(a),...$.map(r=>l(r,"member"))),e.scrollTop=0}async function b(e){try{let{data:t,errors:n}=await u(B);if(!t)throw new Error(n?.[0]?.message??"The answer was empty.");q(e,t.__schema,[t.__schema.queryType.name])}catch(t){e.replaceChildren(s("p","bad",`The schema did not load. ${d(t)}`),w("Try again",()=>{b(e)}))}}var F=6e3,g=c("query",HTMLTextAreaElement),p=c("variables",HTMLTextAreaElement),O=c("result",HTMLPreElement),I=c("status",HTMLSpanElement),h=c("examples",HTMLSelectElement),x;function J(){let e;try{e=JSON.parse(p.value.trim()||"{}")}catch(t){throw new Error(`The variables are not JSON: ${d(t)}`)}if(typeof e!="object"||e===null||Array.isArray(e))throw new Error('The variables must be an object, such as {"first": 10}.');return e}function j(){let e=new URLSearchParams({query:g.value});p.value.trim()&&e.set("variables",p.value),history.replaceState(null,"",`${e}`.length<=F?`?${e}`:location.pathname)}function v(e,t=!1){I.textContent=e,I.classList.toggle("bad",t)}function N(){return x?.abort(),x=new AbortController,v("Running\u2026"),x.signal}async function E(){let e=N(),t=performance.now();j();try{let n=await u(g.value,J(),e),a=!!n.errors?.length;O.replaceChildren(M(JSON.stringify(n,null,2))),v(`${a?"Errors":"OK"} in ${Math.round(performance.now()-t)} ms`,a)}catch(n){if(e.aborted)return;O.replaceChildren(s("span","bad",d(n))),v("Failed",!0)}}async function K(){let e=f.find(({title:a})=>a===h.value);if(h.value="",!e)return;let t=N();g.value=e.query;let n=await S(e,t);t.aborted||(p.value=n,await E())}var C=new URLSearchParams(location.search);g.value=C.get("query")??f[0].query;p.value=C.get("variables")??"";h.append(...f.map(({title:e})=>new Option(e)));h.addEventListener("change",K);c("run",HTMLButtonElement).addEventListener("click",E);document.addEventListener("keydown",e=>{e.key==="Enter"&&(e.ctrlKey||e.metaKey)&&(e.preventDefault(),E())});b(c("schema",HTMLDivElement));
