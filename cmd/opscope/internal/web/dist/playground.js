import{a as s,b as i,c,f as o}from"./chunk-X7CV2S25.js";var f=[{title:"Latest operations",query:`{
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
}`}],I={hash:`0x${"0".repeat(64)}`,sender:`0x${"0".repeat(40)}`};async function E({variable:e},n){if(!e)return"";let a=(await o("{ userOperations(first: 1) { nodes { hash sender } } }",{},n).catch(()=>{}))?.data?.userOperations.nodes[0]??I;return JSON.stringify({[e]:a[e]},null,2)}var H=2e5,R=/("(?:[^"\\]|\\.)*")(:)?|[-\w.+]+/g;function q(e){if(e.length>H)return new Text(e);let n=new DocumentFragment,r=0;for(let a of e.matchAll(R)){let[l,u,p]=a,g=p?"key":u?"string":"literal";n.append(e.slice(r,a.index),s("span",g,l)),r=a.index+l.length}return n.append(e.slice(r)),n}var V=`{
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
fragment Ref on __Type { kind name ofType { kind name ofType { kind name ofType { kind name } } } }`;function T(e,n){let r=s("button","link",e);return r.addEventListener("click",n),r}function S({description:e}){return e?[s("p","faint",e)]:[]}function M(e,n,r){let a=n.types.find(({name:t})=>t===r.at(-1));if(!a)return;let l=t=>()=>{M(e,n,t),e.querySelector("h3")?.focus()},u=t=>t?.kind==="NON_NULL"?[...u(t.ofType),"!"]:t?.kind==="LIST"?["[",...u(t.ofType),"]"]:[t?.name?T(t.name,l([...r,t.name])):"\u2026"],p=(t,m)=>{let b=s("code","",s(m==="member"?"b":"span","",t.name));return t.type&&b.append(": ",...u(t.type)),t.defaultValue&&b.append(` = ${t.defaultValue}`),s("div",m,b,...S(t),...(t.args??[]).map($=>p($,"argument")))},g=r.slice(0,-1).flatMap((t,m)=>[T(t,l(r.slice(0,m+1)))," \u203A "]),L=s("h3","",a.name," ",s("small","faint",a.kind.toLowerCase().replace("_"," ")));L.tabIndex=-1;let _=[a.fields,a.inputFields,a.enumValues].flatMap(t=>t??[]);e.replaceChildren(s("nav","",...g),L,...S(a),..._.map(t=>p(t,"member"))),e.scrollTop=0}async function v(e){try{let{data:n,errors:r}=await o(V);if(!n)throw new Error(r?.[0]?.message??"The answer was empty.");M(e,n.__schema,[n.__schema.queryType.name])}catch(n){e.replaceChildren(s("p","bad",`The schema did not load. ${c(n)}`),T("Try again",()=>{v(e)}))}}var P=6e3,y=i("query",HTMLTextAreaElement),d=i("variables",HTMLTextAreaElement),C=i("result",HTMLPreElement),A=i("status",HTMLSpanElement),h=i("examples",HTMLSelectElement),w;function F(){let e;try{e=JSON.parse(d.value.trim()||"{}")}catch(n){throw new Error(`The variables are not JSON: ${c(n)}`)}if(typeof e!="object"||e===null||Array.isArray(e))throw new Error('The variables must be an object, such as {"first": 10}.');return e}function B(){let e=new URLSearchParams({query:y.value});d.value.trim()&&e.set("variables",d.value),history.replaceState(null,"",`${e}`.length<=P?`?${e}`:location.pathname)}function x(e,n=!1){A.textContent=e,A.classList.toggle("bad",n)}function O(){return w?.abort(),w=new AbortController,x("Running\u2026"),w.signal}async function k(){let e=O(),n=performance.now();B();try{let r=await o(y.value,F(),e),a=!!r.errors?.length;C.replaceChildren(q(JSON.stringify(r,null,2))),x(`${a?"Errors":"OK"} in ${Math.round(performance.now()-n)} ms`,a)}catch(r){if(e.aborted)return;C.replaceChildren(s("span","bad",c(r))),x("Failed",!0)}}async function D(){let e=f.find(({title:a})=>a===h.value);if(h.value="",!e)return;let n=O();y.value=e.query;let r=await E(e,n);n.aborted||(d.value=r,await k())}var N=new URLSearchParams(location.search);y.value=N.get("query")??f[0].query;d.value=N.get("variables")??"";h.append(...f.map(({title:e})=>new Option(e)));h.addEventListener("change",D);i("run",HTMLButtonElement).addEventListener("click",k);document.addEventListener("keydown",e=>{e.key==="Enter"&&(e.ctrlKey||e.metaKey)&&(e.preventDefault(),k())});v(i("schema",HTMLDivElement));
