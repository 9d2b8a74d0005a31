import{a as jn,b as Dr,c as R,d as Pr,e as Ie,f as Fe,g as Ar,h as Hn,i as We,j as be,k as qe,l as ne,m as _e,n as oe,o as Pt,p as fn,q as Tr,r as Ve,s as Kn,t as Gn}from"./chunk-KOLF7EYK.js";import{a as Or}from"./chunk-KPPRNCYH.js";import{h as xr}from"./chunk-CVFR77HE.js";import{a as mn,b as Ce,c as St,d as f,e as $r,f as Cr,g as ve,h as se,i as Ot,j as X,k as hn,l as le,m as Dt,n as vr,o as ke,p as kr,q as t,r as Vn,t as Ir,u as Sr}from"./chunk-GZIC4LJK.js";import"./chunk-SWAU5IPJ.js";import{a as ka,c as Ia}from"./chunk-OOJM4CTU.js";var po=ka((Ed,co)=>{"use strict";var Ga=(function(){function e(r,s){if(typeof r!="function")throw new TypeError("DataLoader must be constructed with a function which accepts "+("Array<key> and returns Promise<Array<value>>, but got: "+r+"."));this._batchLoadFn=r,this._maxBatchSize=Za(s),this._batchScheduleFn=Xa(s),this._cacheKeyFn=ei(s),this._cacheMap=ni(s),this._batch=null,this.name=ti(s)}var n=e.prototype;return n.load=function(s){if(s==null)throw new TypeError("The loader.load() function must be called with a value, "+("but got: "+String(s)+"."));var o=Ya(this),a=this._cacheMap,l;if(a){l=this._cacheKeyFn(s);var u=a.get(l);if(u){var c=o.cacheHits||(o.cacheHits=[]);return new Promise(function(d){c.push(function(){d(u)})})}}o.keys.push(s);var i=new Promise(function(d,m){o.callbacks.push({resolve:d,reject:m})});return a&&a.set(l,i),i},n.loadMany=function(s){if(!uo(s))throw new TypeError("The loader.loadMany() function must be called with Array<key> "+("but got: "+s+"."));for(var o=[],a=0;a<s.length;a++)o.push(this.load(s[a]).catch(function(l){return l}));return Promise.all(o)},n.clear=function(s){var o=this._cacheMap;if(o){var a=this._cacheKeyFn(s);o.delete(a)}return this},n.clearAll=function(){var s=this._cacheMap;return s&&s.clear(),this},n.prime=function(s,o){var a=this._cacheMap;if(a){var l=this._cacheKeyFn(s);if(a.get(l)===void 0){var u;o instanceof Error?(u=Promise.reject(o),u.catch(function(){})):u=Promise.resolve(o),a.set(l,u)}}return this},e})(),za=typeof process=="object"&&typeof process.nextTick=="function"?function(e){er||(er=Promise.resolve()),er.then(function(){process.nextTick(e)})}:typeof setImmediate=="function"?function(e){setImmediate(e)}:function(e){setTimeout(e)},er;function Ya(e){var n=e._batch;if(n!==null&&!n.hasDispatched&&n.keys.length<e._maxBatchSize)return n;var r={hasDispatched:!1,keys:[],callbacks:[]};return e._batch=r,e._batchScheduleFn(function(){Ja(e,r)}),r}function Ja(e,n){if(n.hasDispatched=!0,n.keys.length===0){tr(n);return}var r;try{r=e._batchLoadFn(n.keys)}catch(s){return nr(e,n,new TypeError("DataLoader must be constructed with a function which accepts Array<key> and returns Promise<Array<value>>, but the function "+("errored synchronously: "+String(s)+".")))}if(!r||typeof r.then!="function")return nr(e,n,new TypeError("DataLoader must be constructed with a function which accepts Array<key> and returns Promise<Array<value>>, but the function did "+("not return a Promise: "+String(r)+".")));r.then(function(s){if(!uo(s))throw new TypeError("DataLoader must be constructed with a function which accepts Array<key> and returns Promise<Array<value>>, but the function did "+("not return a Promise of an Array: "+String(s)+"."));if(s.length!==n.keys.length)throw new TypeError("DataLoader must be constructed with a function which accepts Array<key> and returns Promise<Array<value>>, but the function did not return a Promise of an Array of the same length as the Array of keys."+(`

Keys:
`+String(n.keys))+(`

Values:
`+String(s)));tr(n);for(var o=0;o<n.callbacks.length;o++){var a=s[o];a instanceof Error?n.callbacks[o].reject(a):n.callbacks[o].resolve(a)}}).catch(function(s){nr(e,n,s)})}function nr(e,n,r){tr(n);for(var s=0;s<n.keys.length;s++)e.clear(n.keys[s]),n.callbacks[s].reject(r)}function tr(e){if(e.cacheHits)for(var n=0;n<e.cacheHits.length;n++)e.cacheHits[n]()}function Za(e){var n=!e||e.batch!==!1;if(!n)return 1;var r=e&&e.maxBatchSize;if(r===void 0)return 1/0;if(typeof r!="number"||r<1)throw new TypeError("maxBatchSize must be a positive number: "+r);return r}function Xa(e){var n=e&&e.batchScheduleFn;if(n===void 0)return za;if(typeof n!="function")throw new TypeError("batchScheduleFn must be a function: "+n);return n}function ei(e){var n=e&&e.cacheKeyFn;if(n===void 0)return function(r){return r};if(typeof n!="function")throw new TypeError("cacheKeyFn must be a function: "+n);return n}function ni(e){var n=!e||e.cache!==!1;if(!n)return null;var r=e&&e.cacheMap;if(r===void 0)return new Map;if(r!==null){var s=["get","set","delete","clear"],o=s.filter(function(a){return r&&typeof r[a]!="function"});if(o.length!==0)throw new TypeError("Custom cacheMap missing methods: "+o.join(", "))}return r}function ti(e){return e&&e.name?e.name:null}function uo(e){return typeof e=="object"&&e!==null&&typeof e.length=="number"&&(e.length===0||e.length>0&&Object.prototype.hasOwnProperty.call(e,e.length-1))}co.exports=Ga});var At=ve(void 0),xt=e=>{let n=ke(At);if(e)return e;if(!n)throw new Error("No QueryClient set, use QueryClientProvider to set one");return n},Tt=({client:e,children:n})=>(X(()=>(e.mount(),()=>{e.unmount()}),[e]),t(At.Provider,{value:e,children:n}));var Sa={setTimeout:(e,n)=>setTimeout(e,n),clearTimeout:e=>clearTimeout(e),setInterval:(e,n)=>setInterval(e,n),clearInterval:e=>clearInterval(e)},Oa=class{#e=Sa;#n=!1;setTimeoutProvider(e){this.#e=e}setTimeout(e,n){return this.#e.setTimeout(e,n)}clearTimeout(e){this.#e.clearTimeout(e)}setInterval(e,n){return this.#e.setInterval(e,n)}clearInterval(e){this.#e.clearInterval(e)}},De=new Oa;function Rr(e){setTimeout(e,0)}var Et=typeof window>"u"||"Deno"in globalThis;function ee(){}function qr(e,n){return typeof e=="function"?e(n):e}function zn(e){return typeof e=="number"&&e>=0&&e!==1/0}function Yn(e,n){return Math.max(e+(n||0)-Date.now(),0)}function M(e,n){return typeof e=="function"?e(n):e}function Jn(e,n){let{type:r="all",exact:s,fetchStatus:o,predicate:a,queryKey:l,stale:u}=e;if(l){if(s){if(n.queryHash!==yn(l,n.options))return!1}else if(!Be(n.queryKey,l))return!1}if(r!=="all"){let c=n.isActive();if(r==="active"&&!c||r==="inactive"&&c)return!1}return!(typeof u=="boolean"&&n.isStale()!==u||o&&o!==n.state.fetchStatus||a&&!a(n))}function Zn(e,n){let{exact:r,status:s,predicate:o,mutationKey:a}=e;if(a){if(!n.options.mutationKey)return!1;if(r){if(je(n.options.mutationKey)!==je(a))return!1}else if(!Be(n.options.mutationKey,a))return!1}return!(s&&n.state.status!==s||o&&!o(n))}function yn(e,n){return(n?.queryKeyHashFn||je)(e)}function je(e){return JSON.stringify(e,(n,r)=>Rt(r)?Object.keys(r).sort().reduce((s,o)=>(s[o]=r[o],s),{}):r)}function Be(e,n){if(e===n)return!0;if(typeof e!=typeof n)return!1;if(e&&n&&typeof e=="object"&&typeof n=="object"){if(Array.isArray(e)&&Array.isArray(n)){if(n.length>e.length)return!1;for(let s=0;s<n.length;s++)if(!Be(e[s],n[s]))return!1;return!0}let r=Object.keys(n);for(let s of r)if(!Be(e[s],n[s]))return!1;return!0}return!1}var Br=Object.prototype.hasOwnProperty;function Ft(e,n,r=0){if(e===n)return e;if(r>500)return n;let s=Er(e)&&Er(n);if(!s&&!(Rt(e)&&Rt(n)))return n;let o=(s?e:Object.keys(e)).length,a=s?n:Object.keys(n),l=a.length,u=s?new Array(l):{},c=0;for(let i=0;i<l;i++){let d=s?i:a[i],m=e[d],p=n[d];if(m===p){u[d]=m,(s?i<o:Br.call(e,d))&&c++;continue}if(m===null||p===null||typeof m!="object"||typeof p!="object"){u[d]=p;continue}let g=Ft(m,p,r+1);u[d]=g,g===m&&c++}return o===l&&c===o?e:u}function Xn(e,n){if(!n||Object.keys(e).length!==Object.keys(n).length)return!1;for(let r of Object.keys(e))if(!Br.call(n,r)||e[r]!==n[r])return!1;return!0}function Er(e){return Array.isArray(e)&&e.length===Object.keys(e).length}function Rt(e){if(!Fr(e))return!1;let n=Object.getPrototypeOf(e),r=n?.constructor;if(r===void 0)return!0;if(typeof r!="function")return!1;let s=r.prototype;return!(!Fr(s)||!s.hasOwnProperty("isPrototypeOf")||n!==Object.prototype)}function Fr(e){return Object.prototype.toString.call(e)==="[object Object]"}function Nr(e){return new Promise(n=>{De.setTimeout(n,e)})}function gn(e,n,r){return typeof r.structuralSharing=="function"?r.structuralSharing(e,n):r.structuralSharing!==!1?Ft(e,n):n}function qt(e){return e}function Ur(e,n,r=0){let s=[...e,n];return r&&s.length>r?s.slice(-r):s}function Qr(e,n,r=0){let s=[n,...e];return r&&s.length>r?s.slice(0,r):s}var Xe=Symbol();function et(e,n){return!e.queryFn&&n?.initialPromise?()=>n.initialPromise:!e.queryFn||e.queryFn===Xe?()=>Promise.reject(new Error(`Missing queryFn: '${e.queryHash}'`)):e.queryFn}function nt(e,n){return typeof e=="function"?e(...n):!!e}var bn=Symbol();function Lr(e,n,r,s){let o=!1,a;return Object.defineProperties(e,{[bn]:{value:s},signal:{enumerable:!0,get:()=>(a??=n(),o||(o=!0,a.aborted?r():a.addEventListener("abort",r,{once:!0})),a)}}),e}var Da=()=>Et,en=()=>Da();var Pe=class{constructor(){this.listeners=new Set,this.subscribe=this.subscribe.bind(this)}subscribe(e){return this.listeners.add(e),this.onSubscribe(),()=>{this.listeners.delete(e),this.onUnsubscribe()}}hasListeners(){return this.listeners.size>0}onSubscribe(){}onUnsubscribe(){}};var Pa=class extends Pe{#e;#n;#t;constructor(){super(),this.#t=e=>{if(typeof window<"u"&&window.addEventListener){let n=()=>e();return window.addEventListener("visibilitychange",n,!1),()=>{window.removeEventListener("visibilitychange",n)}}}}onSubscribe(){this.#n||this.setEventListener(this.#t)}onUnsubscribe(){this.hasListeners()||(this.#n?.(),this.#n=void 0)}setEventListener(e){this.#t=e,this.#n?.(),this.#n=e(n=>{typeof n=="boolean"?this.setFocused(n):this.onFocus()})}setFocused(e){this.#e!==e&&(this.#e=e,this.onFocus())}onFocus(){let e=this.isFocused();this.listeners.forEach(n=>{n(e)})}isFocused(){return typeof this.#e=="boolean"?this.#e:globalThis.document?.visibilityState!=="hidden"}},nn=new Pa;var Mr=Rr;function Aa(){let e=[],n=0,r=u=>{u()},s=u=>{u()},o=Mr,a=u=>{n?e.push(u):o(()=>{r(u)})},l=()=>{let u=e;e=[],u.length&&o(()=>{s(()=>{u.forEach(c=>{r(c)})})})};return{batch:u=>{let c;n++;try{c=u()}finally{n--,n||l()}return c},batchCalls:u=>(...c)=>{a(()=>{u(...c)})},schedule:a,setNotifyFunction:u=>{r=u},setBatchNotifyFunction:u=>{s=u},setScheduler:u=>{o=u}}}var W=Aa();var xa=class extends Pe{#e=!0;#n;#t;constructor(){super(),this.#t=e=>{if(typeof window<"u"&&window.addEventListener){let n=()=>e(!0),r=()=>e(!1);return window.addEventListener("online",n,!1),window.addEventListener("offline",r,!1),()=>{window.removeEventListener("online",n),window.removeEventListener("offline",r)}}}}onSubscribe(){this.#n||this.setEventListener(this.#t)}onUnsubscribe(){this.hasListeners()||(this.#n?.(),this.#n=void 0)}setEventListener(e){this.#t=e,this.#n?.(),this.#n=e(this.setOnline.bind(this))}setOnline(e){this.#e!==e&&(this.#e=e,this.listeners.forEach(n=>{n(e)}))}isOnline(){return this.#e}},tn=new xa;function Ta(e){return Math.min(1e3*2**e,3e4)}function Bt(e){return(e??"online")==="online"?tn.isOnline():!0}var tt=class extends Error{constructor(e){super("CancelledError"),this.revert=e?.revert,this.silent=e?.silent}};function rt(e){let n=!1,r=0,s,o="pending",a,l,u=new Promise((b,h)=>{a=b,l=h});u.catch(ee);let c=()=>o!=="pending",i=b=>{if(!c()){let h=new tt(b);$(h),e.onCancel?.(h)}},d=()=>{n=!0},m=()=>{n=!1},p=()=>nn.isFocused()&&(e.networkMode==="always"||tn.isOnline())&&e.canRun(),g=()=>Bt(e.networkMode)&&e.canRun(),C=b=>{c()||(s?.(),o="resolved",a(b))},$=b=>{c()||(s?.(),o="rejected",l(b))},I=b=>new Promise(h=>{s=S=>{(c()||b())&&h(S)},e.onPause?.()}).then(()=>{s=void 0,c()||e.onContinue?.()}),x=()=>{if(c())return;let b,h=r===0?e.initialPromise:void 0;try{b=h??e.fn()}catch(S){b=Promise.reject(S)}Promise.resolve(b).then(C).catch(S=>{if(c())return;let A=e.retry??(en()?0:3),k=e.retryDelay??Ta,E=typeof k=="function"?k(r,S):k,re=A===!0||typeof A=="number"&&r<A||typeof A=="function"&&A(r,S);if(n||!re){$(S);return}r++,e.onFail?.(r,S),Nr(E).then(()=>c()||p()?void 0:I(p)).then(()=>{n?$(S):x()})})};return{promise:u,status:()=>o,cancel:i,continue:()=>(s?.(),u),cancelRetry:d,continueRetry:m,canStart:g,start:()=>(g()?x():I(g).then(x),u)}}var st=class{#e;destroy(){this.clearGcTimeout()}scheduleGc(){this.clearGcTimeout(),zn(this.gcTime)&&(this.#e=De.setTimeout(()=>{this.optionalRemove()},this.gcTime))}updateGcTime(e){this.gcTime=Math.max(this.gcTime||0,e??(en()?1/0:3e5))}clearGcTimeout(){this.#e!==void 0&&(De.clearTimeout(this.#e),this.#e=void 0)}};function _r(e){return{onFetch:(n,r)=>{let s=n.options,o=n.fetchOptions?.meta?.fetchMore?.direction,a=n.state.data?.pages||[],l=n.state.data?.pageParams||[],u={pages:[],pageParams:[]},c=0,i=async()=>{let d=!1,m=n,p=$=>{Lr($,()=>n.signal,()=>d=!0,m[bn])},g=et(n.options,n.fetchOptions),C=async($,I,x)=>{if(d)return Promise.reject(n.signal.reason);if(I==null&&$.pages.length)return Promise.resolve($);let h=(()=>{let E={client:n.client,queryKey:n.queryKey,pageParam:I,direction:x?"backward":"forward",meta:n.options.meta};return p(E),E})(),S=await g(h),{maxPages:A}=n.options,k=x?Qr:Ur;return{pages:k($.pages,S,A),pageParams:k($.pageParams,I,A)}};if(o&&a.length){let $=o==="backward",I=$?Ra:Wr,x={pages:a,pageParams:l};u=await C(x,I(s,x),$)}else{let $=e??a.length;do{let I=c===0?l[0]===void 0?s.initialPageParam:l[0]:Wr(s,u);if(c>0&&I==null)break;u=await C(u,I),c++}while(c<$)}return u};n.options.persister?n.fetchFn=()=>n.options.persister?.(i,{client:n.client,queryKey:n.queryKey,meta:n.options.meta,signal:n.signal},r):n.fetchFn=i}}}function Wr(e,{pages:n,pageParams:r}){let s=n.length-1;return n.length>0?e.getNextPageParam(n[s],n,r[s],r):void 0}function Ra(e,{pages:n,pageParams:r}){return n.length>0?e.getPreviousPageParam?.(n[0],n,r[0],r):void 0}var Hr=class extends st{#e;#n;#t;#r;#o;#s;#a;#l;#u;constructor(e){super(),this.#u=!1,this.#l=e.defaultOptions,this.setOptions(e.options),this.observers=[],this.#o=e.client,this.#r=this.#o.getQueryCache(),this.queryKey=e.queryKey,this.queryHash=e.queryHash,this.#n=jr(this.options),this.state=e.state??this.#n,this.scheduleGc()}get meta(){return this.options.meta}get queryType(){return this.#e}get promise(){return this.#s?.promise}setOptions(e){if(this.options={...this.#l,...e},e?._type&&(this.#e=e._type),this.updateGcTime(this.options.gcTime),this.state&&this.state.data===void 0){let n=jr(this.options);n.data!==void 0&&(this.setState(Vr(n.data,n.dataUpdatedAt)),this.#n=n)}}optionalRemove(){!this.observers.length&&this.state.fetchStatus==="idle"&&this.#r.remove(this)}setData(e,n){let r=gn(this.state.data,e,this.options);return this.#i({data:r,type:"success",dataUpdatedAt:n?.updatedAt,manual:n?.manual}),r}setState(e){this.#i({type:"setState",state:e})}cancel(e){let n=this.#s?.promise;return this.#s?.cancel(e),n?n.then(ee).catch(ee):Promise.resolve()}destroy(){super.destroy(),this.cancel({silent:!0})}get resetState(){return this.#n}reset(){this.destroy(),this.setState(this.resetState)}isActive(){return this.observers.some(e=>M(e.options.enabled,this)!==!1)}isDisabled(){return this.getObserversCount()>0?!this.isActive():this.options.queryFn===Xe||!this.isFetched()}isFetched(){return this.state.dataUpdateCount+this.state.errorUpdateCount>0}isStatic(){return this.state.data===void 0?!1:this.getObserversCount()>0?this.observers.some(e=>M(e.options.staleTime,this)==="static"):!1}isStale(){return this.getObserversCount()>0?this.observers.some(e=>e.getCurrentResult().isStale):this.state.data===void 0||this.state.isInvalidated}isStaleByTime(e=0){return this.state.data===void 0?!0:e==="static"?!1:this.state.isInvalidated?!0:!Yn(this.state.dataUpdatedAt,e)}onFocus(){this.observers.find(e=>e.shouldFetchOnWindowFocus())?.refetch({cancelRefetch:!1}),this.#s?.continue()}onOnline(){this.observers.find(e=>e.shouldFetchOnReconnect())?.refetch({cancelRefetch:!1}),this.#s?.continue()}addObserver(e){this.observers.includes(e)||(this.observers.push(e),this.clearGcTimeout(),this.#r.notify({type:"observerAdded",query:this,observer:e}))}removeObserver(e){let n=this.observers.indexOf(e);n!==-1&&(this.observers.splice(n,1),this.observers.length||(this.#s&&(this.#u||this.state.fetchStatus==="paused"&&this.state.status==="pending"?this.#s.cancel({revert:!0}):this.#s.cancelRetry()),this.scheduleGc()),this.#r.notify({type:"observerRemoved",query:this,observer:e}))}getObserversCount(){return this.observers.length}invalidate(){this.state.isInvalidated||this.#i({type:"invalidate"})}async fetch(e,n){if(this.state.fetchStatus!=="idle"&&this.#s?.status()!=="rejected"){if(this.state.data!==void 0&&n?.cancelRefetch)this.cancel({silent:!0});else if(this.#s&&this.#a)return this.#s.continueRetry(),this.#a}if(e&&this.setOptions(e),!this.options.queryFn){let i=this.observers.find(d=>d.options.queryFn);i&&this.setOptions(i.options)}let r=new AbortController,s=i=>{Object.defineProperties(i,{[bn]:{value:r.signal,enumerable:!0},signal:{enumerable:!0,get:()=>(this.#u=!0,r.signal)}})},o=()=>{let i=et(this.options,n),m=(()=>{let p={client:this.#o,queryKey:this.queryKey,meta:this.meta};return s(p),p})();return this.#u=!1,this.options.persister?this.options.persister(i,m,this):i(m)},l=(()=>{let i={fetchOptions:n,options:this.options,queryKey:this.queryKey,client:this.#o,state:this.state,fetchFn:o};return s(i),i})();(this.#e==="infinite"?_r(this.options.pages):this.options.behavior)?.onFetch(l,this),this.#t=this.state,(this.state.fetchStatus==="idle"||this.state.fetchMeta!==l.fetchOptions?.meta)&&this.#i({type:"fetch",meta:l.fetchOptions?.meta});let u=this.#s=rt({initialPromise:n?.initialPromise,fn:l.fetchFn,onCancel:i=>{i instanceof tt&&i.revert&&this.setState({...this.#t,fetchStatus:"idle"}),r.abort()},onFail:(i,d)=>{this.#i({type:"failed",failureCount:i,error:d})},onPause:()=>{this.#i({type:"pause"})},onContinue:()=>{this.#i({type:"continue"})},retry:l.options.retry,retryDelay:l.options.retryDelay,networkMode:l.options.networkMode,canRun:()=>!0}),c=(async()=>{try{let i=await u.promise;if(i===void 0)throw new Error(`${this.queryHash} data is undefined`);return this.setData(i),this.#r.config.onSuccess?.(i,this),this.#r.config.onSettled?.(i,this.state.error,this),i}catch(i){if(i instanceof tt){if(i.silent){if(this.#s!==u&&this.#a)return this.#a;throw i}else if(i.revert){if(this.state.data===void 0)throw i;return this.state.data}}throw this.#i({type:"error",error:i}),this.#r.config.onError?.(i,this),this.#r.config.onSettled?.(this.state.data,i,this),i}finally{this.#s===u&&(this.#s=void 0,this.#a=void 0),this.scheduleGc()}})();return this.#a=c,u.start(),c}#i(e){let n=r=>{switch(e.type){case"failed":return{...r,fetchFailureCount:e.failureCount,fetchFailureReason:e.error};case"pause":return{...r,fetchStatus:"paused"};case"continue":return{...r,fetchStatus:"fetching"};case"fetch":return{...r,...Nt(r.data,this.options),fetchMeta:e.meta??null};case"success":let s={...r,...Vr(e.data,e.dataUpdatedAt),dataUpdateCount:r.dataUpdateCount+1,...!e.manual&&{fetchStatus:"idle",fetchFailureCount:0,fetchFailureReason:null}};return this.#t=e.manual?s:void 0,s;case"error":let o=e.error;return{...r,error:o,errorUpdateCount:r.errorUpdateCount+1,errorUpdatedAt:Date.now(),fetchFailureCount:r.fetchFailureCount+1,fetchFailureReason:o,fetchStatus:"idle",status:"error",isInvalidated:!0};case"invalidate":return{...r,isInvalidated:!0};case"setState":return{...r,...e.state}}};this.state=n(this.state),W.batch(()=>{this.observers.slice().forEach(r=>{r.onQueryUpdate()}),this.#r.notify({query:this,type:"updated",action:e})})}};function Nt(e,n){return{fetchFailureCount:0,fetchFailureReason:null,fetchStatus:Bt(n.networkMode)?"fetching":"paused",...e===void 0&&{error:null,status:"pending"}}}function Vr(e,n){return{data:e,dataUpdatedAt:n??Date.now(),error:null,isInvalidated:!1,status:"success"}}function jr(e){let n=typeof e.initialData=="function"?e.initialData():e.initialData,r=n!==void 0,s=r?typeof e.initialDataUpdatedAt=="function"?e.initialDataUpdatedAt():e.initialDataUpdatedAt:0;return{data:n,dataUpdateCount:0,dataUpdatedAt:r?s??Date.now():0,error:null,errorUpdateCount:0,errorUpdatedAt:0,fetchFailureCount:0,fetchFailureReason:null,fetchMeta:null,isInvalidated:!1,status:r?"success":"pending",fetchStatus:"idle"}}var Qt=class extends Pe{#e;#n=void 0;#t=void 0;#r=void 0;#o;#s;#a;#l;#u;#i;#d;#p;#c;#h=new Set;constructor(e,n){super(),this.options=n,this.#e=e,this.#a=null,this.bindMethods(),this.setOptions(n)}bindMethods(){this.refetch=this.refetch.bind(this)}onSubscribe(){this.listeners.size===1&&(this.#n.addObserver(this),Kr(this.#n,this.options)?this.#m():this.updateResult(),this.#w())}onUnsubscribe(){this.hasListeners()||this.destroy()}shouldFetchOnReconnect(){return Ut(this.#n,this.options,this.options.refetchOnReconnect)}shouldFetchOnWindowFocus(){return Ut(this.#n,this.options,this.options.refetchOnWindowFocus)}destroy(){this.listeners=new Set,this.#$(),this.#C(),this.#n.removeObserver(this)}setOptions(e){let n=this.options,r=this.#n;if(this.options=this.#e.defaultQueryOptions(e),this.options.enabled!==void 0&&typeof this.options.enabled!="boolean"&&typeof this.options.enabled!="function"&&typeof M(this.options.enabled,this.#n)!="boolean")throw new Error("Expected enabled to be a boolean or a callback that returns a boolean");this.#v(),this.#n.setOptions(this.options),n._defaulted&&!Xn(this.options,n)&&this.#e.getQueryCache().notify({type:"observerOptionsUpdated",query:this.#n,observer:this});let s=this.hasListeners();s&&Gr(this.#n,r,this.options,n)&&this.#m(),this.updateResult(),s&&(this.#n!==r||M(this.options.enabled,this.#n)!==M(n.enabled,this.#n)||M(this.options.staleTime,this.#n)!==M(n.staleTime,this.#n))&&this.#y();let o=this.#g();s&&(this.#n!==r||M(this.options.enabled,this.#n)!==M(n.enabled,this.#n)||o!==this.#c)&&this.#b(o)}getOptimisticResult(e){let n=this.#e.getQueryCache().build(this.#e,e),r=this.createResult(n,e);return Xn(this.getCurrentResult(),r)||(this.#r=r,this.#s=this.options,this.#o=this.#n.state),r}getCurrentResult(){return this.#r}trackResult(e,n){return new Proxy(e,{get:(r,s)=>(this.trackProp(s),n?.(s),Reflect.get(r,s))})}trackProp(e){this.#h.add(e)}getCurrentQuery(){return this.#n}refetch({...e}={}){return this.fetch({...e})}fetchOptimistic(e){let n=this.#e.defaultQueryOptions(e),r=this.#e.getQueryCache().build(this.#e,n),s=()=>{},o,a=new Promise(l=>{o=l,s=this.#e.getQueryCache().subscribe(u=>{u.type==="updated"&&u.query.queryHash===r.queryHash&&r.state.data!==void 0&&(s(),l(this.createResult(r,n)))})});return Promise.race([r.fetch(n).then(()=>{let l=this.createResult(r,n);return o?.(l),l}).finally(()=>{s()}),a])}fetch(e){return this.#m({...e,cancelRefetch:e.cancelRefetch??!0}).then(()=>(this.updateResult(),this.#r))}#m(e){this.#v();let n=this.#n.fetch(this.options,e);return e?.throwOnError||(n=n.catch(ee)),n}#f(e){return!en()&&M(this.options.enabled,this.#n)!==!1&&zn(e)}#y(){this.#$();let e=M(this.options.staleTime,this.#n);if(this.#r.isStale||!this.#f(e))return;let n=Yn(this.#r.dataUpdatedAt,e)+1;this.#d=De.setTimeout(()=>{this.#r.isStale||this.updateResult()},n)}#g(){return M(this.options.refetchInterval,this.#n)??!1}#b(e){this.#C(),this.#c=e,!(this.#c===0||!this.#f(this.#c))&&(this.#p=De.setInterval(()=>{(this.options.refetchIntervalInBackground||nn.isFocused())&&this.#m()},this.#c))}#w(){this.#y(),this.#b(this.#g())}#$(){this.#d!==void 0&&(De.clearTimeout(this.#d),this.#d=void 0)}#C(){this.#p!==void 0&&(De.clearInterval(this.#p),this.#p=void 0)}createResult(e,n){let r=this.#n,s=this.options,o=this.#r,a=this.#o,l=this.#s,u=e!==r?e.state:this.#t,{state:c}=e,i={...c},d=!1,m;if(n._optimisticResults){let A=this.hasListeners(),k=!A&&Kr(e,n),E=A&&Gr(e,r,n,s);(k||E)&&(i={...i,...Nt(c.data,e.options)}),n._optimisticResults==="isRestoring"&&(i.fetchStatus="idle")}let{error:p,errorUpdatedAt:g,status:C}=i;m=i.data;let $=!1;if(n.placeholderData!==void 0&&m===void 0&&C==="pending"){let A;o?.isPlaceholderData&&n.placeholderData===l?.placeholderData?(A=o.data,$=!0):A=typeof n.placeholderData=="function"?n.placeholderData(this.#i?.state.data,this.#i):n.placeholderData,A!==void 0&&(C="success",m=gn(o?.data,A,n),d=!0)}if(n.select&&m!==void 0&&!$)if(o&&m===a?.data&&n.select===this.#l)m=this.#u;else try{this.#l=n.select,m=n.select(m),m=gn(o?.data,m,n),this.#u=m,this.#a=null}catch(A){this.#a=A}else m===void 0&&(this.#a=null);this.#a&&(p=this.#a,m=this.#u,g=o?.error===p?o.errorUpdatedAt:Date.now(),C="error",d=!1);let I=i.fetchStatus==="fetching",x=C==="pending",b=C==="error",h=x&&I,S=m!==void 0;return{status:C,fetchStatus:i.fetchStatus,isPending:x,isSuccess:C==="success",isError:b,isInitialLoading:h,isLoading:h,data:m,dataUpdatedAt:i.dataUpdatedAt,error:p,errorUpdatedAt:g,failureCount:i.fetchFailureCount,failureReason:i.fetchFailureReason,errorUpdateCount:i.errorUpdateCount,isFetched:e.isFetched(),isFetchedAfterMount:i.dataUpdateCount>u.dataUpdateCount||i.errorUpdateCount>u.errorUpdateCount,isFetching:I,isRefetching:I&&!x,isLoadingError:b&&!S,isPaused:i.fetchStatus==="paused",isPlaceholderData:d,isRefetchError:b&&S,isStale:Lt(e,n),refetch:this.refetch,isEnabled:M(n.enabled,e)!==!1}}updateResult(){let e=this.#r,n=this.createResult(this.#n,this.options);if(this.#o=this.#n.state,this.#s=this.options,this.#o.data!==void 0&&(this.#i=this.#n),Xn(n,e))return;this.#r=n;let s=(()=>{if(!e)return!0;let{notifyOnChangeProps:o}=this.options,a=typeof o=="function"?o():o;if(a==="all"||!a&&!this.#h.size||this.options.throwOnError&&this.#r.error!==e.error)return!0;for(let l of a??this.#h)if(this.#r[l]!==e[l])return!0;return!1})();W.batch(()=>{s&&this.listeners.forEach(o=>{o(this.#r)}),this.#e.getQueryCache().notify({query:this.#n,type:"observerResultsUpdated"})})}#v(){let e=this.#e.getQueryCache().build(this.#e,this.options);if(e===this.#n)return;let n=this.#n;this.#n=e,this.#t=e.state,this.hasListeners()&&(n?.removeObserver(this),e.addObserver(this))}onQueryUpdate(){this.updateResult(),this.hasListeners()&&this.#w()}};function Ea(e,n){return M(n.enabled,e)!==!1&&e.state.data===void 0&&!(e.state.status==="error"&&M(n.retryOnMount,e)===!1)}function Kr(e,n){return Ea(e,n)||e.state.data!==void 0&&Ut(e,n,n.refetchOnMount)}function Ut(e,n,r){if(M(n.enabled,e)!==!1&&M(n.staleTime,e)!=="static"){let s=M(r,e);return s==="always"||s!==!1&&Lt(e,n)}return!1}function Gr(e,n,r,s){return(e!==n||M(s.enabled,e)===!1)&&(!r.suspense||e.state.status!=="error")&&Lt(e,r)}function Lt(e,n){return M(n.enabled,e)!==!1&&e.isStaleByTime(M(n.staleTime,e))}var zr=class extends st{#e;#n;#t;#r;constructor(e){super(),this.#e=e.client,this.mutationId=e.mutationId,this.#t=e.mutationCache,this.#n=[],this.state=e.state||Fa(),this.setOptions(e.options),this.scheduleGc()}setOptions(e){this.options=e,this.updateGcTime(this.options.gcTime)}get meta(){return this.options.meta}addObserver(e){this.#n.includes(e)||(this.#n.push(e),this.clearGcTimeout(),this.#t.notify({type:"observerAdded",mutation:this,observer:e}))}removeObserver(e){this.#n=this.#n.filter(n=>n!==e),this.scheduleGc(),this.#t.notify({type:"observerRemoved",mutation:this,observer:e})}optionalRemove(){this.#n.length||(this.state.status==="pending"?this.scheduleGc():this.#t.remove(this))}continue(){return this.#r?.continue()??(this.state.status==="pending"?this.execute(this.state.variables):Promise.resolve())}async execute(e){let n=()=>{this.#o({type:"continue"})},r={client:this.#e,meta:this.options.meta,mutationKey:this.options.mutationKey},s=this.#r=rt({fn:()=>this.options.mutationFn?this.options.mutationFn(e,r):Promise.reject(new Error("No mutationFn found")),onFail:(l,u)=>{this.#o({type:"failed",failureCount:l,error:u})},onPause:()=>{this.#o({type:"pause"})},onContinue:n,retry:this.options.retry??0,retryDelay:this.options.retryDelay,networkMode:this.options.networkMode,canRun:()=>this.#t.canRun(this)}),o=this.state.status==="pending",a=!s.canStart();try{if(o)n();else{this.#o({type:"pending",variables:e,isPaused:a}),this.#t.config.onMutate&&await this.#t.config.onMutate(e,this,r);let u=await this.options.onMutate?.(e,r);u!==this.state.context&&this.#o({type:"pending",context:u,variables:e,isPaused:a})}this.state.isPaused&&s.canStart()&&n();let l=await s.start();return await this.#t.config.onSuccess?.(l,e,this.state.context,this,r),await this.options.onSuccess?.(l,e,this.state.context,r),await this.#t.config.onSettled?.(l,null,this.state.variables,this.state.context,this,r),await this.options.onSettled?.(l,null,e,this.state.context,r),this.#o({type:"success",data:l}),l}catch(l){try{await this.#t.config.onError?.(l,e,this.state.context,this,r)}catch(u){Promise.reject(u)}try{await this.options.onError?.(l,e,this.state.context,r)}catch(u){Promise.reject(u)}try{await this.#t.config.onSettled?.(void 0,l,this.state.variables,this.state.context,this,r)}catch(u){Promise.reject(u)}try{await this.options.onSettled?.(void 0,l,e,this.state.context,r)}catch(u){Promise.reject(u)}throw this.#o({type:"error",error:l}),l}finally{this.#r===s&&(this.#r=void 0),this.#t.runNext(this)}}#o(e){let n=r=>{switch(e.type){case"failed":return{...r,failureCount:e.failureCount,failureReason:e.error};case"pause":return{...r,isPaused:!0};case"continue":return{...r,isPaused:!1};case"pending":return{...r,context:e.context,data:void 0,failureCount:0,failureReason:null,error:null,isPaused:e.isPaused,status:"pending",variables:e.variables,submittedAt:Date.now()};case"success":return{...r,data:e.data,failureCount:0,failureReason:null,error:null,status:"success",isPaused:!1};case"error":return{...r,data:void 0,error:e.error,failureCount:r.failureCount+1,failureReason:e.error,isPaused:!1,status:"error"}}};this.state=n(this.state),W.batch(()=>{this.#n.forEach(r=>{r.onMutationUpdate(e)}),this.#t.notify({mutation:this,type:"updated",action:e})})}};function Fa(){return{context:void 0,data:void 0,error:null,failureCount:0,failureReason:null,isPaused:!1,status:"idle",variables:void 0,submittedAt:0}}var Yr=class extends Pe{#e;#n;#t;constructor(e={}){super(),this.config=e,this.#e=new Set,this.#n=new Map,this.#t=0}build(e,n,r){let s=new zr({client:e,mutationCache:this,mutationId:++this.#t,options:e.defaultMutationOptions(n),state:r});return this.add(s),s}add(e){this.#e.add(e);let n=ot(e);if(typeof n=="string"){let r=this.#n.get(n);r?r.push(e):this.#n.set(n,[e])}this.notify({type:"added",mutation:e})}remove(e){if(this.#e.delete(e)){let n=ot(e);if(typeof n=="string"){let r=this.#n.get(n);if(r)if(r.length>1){let s=r.indexOf(e);s!==-1&&r.splice(s,1)}else r[0]===e&&this.#n.delete(n)}}this.notify({type:"removed",mutation:e})}canRun(e){let n=ot(e);if(typeof n=="string"){let r=this.#n.get(n)?.find(s=>s.state.status==="pending");return!r||r===e}else return!0}runNext(e){let n=ot(e);return typeof n=="string"?this.#n.get(n)?.find(r=>r!==e&&r.state.isPaused)?.continue()??Promise.resolve():Promise.resolve()}clear(){W.batch(()=>{let e=this.getAll();this.#e.clear(),this.#n.clear(),e.forEach(n=>{this.notify({type:"removed",mutation:n})})})}getAll(){return Array.from(this.#e)}find(e){let n={exact:!0,...e};return this.getAll().find(r=>Zn(n,r))}findAll(e={}){return this.getAll().filter(n=>Zn(e,n))}notify(e){W.batch(()=>{this.listeners.forEach(n=>{n(e)})})}resumePausedMutations(){let e=this.getAll().filter(n=>n.state.isPaused);return W.batch(()=>Promise.all(e.map(n=>n.continue().catch(ee))))}};function ot(e){return e.options.scope?.id}var Jr=class extends Pe{#e;constructor(e={}){super(),this.config=e,this.#e=new Map}build(e,n,r){let s=n.queryKey,o=n.queryHash??yn(s,n),a=this.get(o);return a||(a=new Hr({client:e,queryKey:s,queryHash:o,options:e.defaultQueryOptions(n),state:r,defaultOptions:e.getQueryDefaults(s)}),this.add(a)),a}add(e){this.#e.has(e.queryHash)||(this.#e.set(e.queryHash,e),this.notify({type:"added",query:e}))}remove(e){this.#e.get(e.queryHash)===e&&(e.destroy(),this.#e.delete(e.queryHash),this.notify({type:"removed",query:e}))}clear(){W.batch(()=>{this.getAll().forEach(e=>{this.remove(e)})})}get(e){return this.#e.get(e)}getAll(){return[...this.#e.values()]}find(e){let n={exact:!0,...e};return this.getAll().find(r=>Jn(n,r))}findAll(e={}){let n=this.getAll();return Object.keys(e).length>0?n.filter(r=>Jn(e,r)):n}notify(e){W.batch(()=>{this.listeners.forEach(n=>{n(e)})})}onFocus(){W.batch(()=>{this.getAll().forEach(e=>{e.onFocus()})})}onOnline(){W.batch(()=>{this.getAll().forEach(e=>{e.onOnline()})})}};var Mt=class{#e;#n;#t;#r;#o;#s;#a;#l;constructor(e={}){this.#e=e.queryCache||new Jr,this.#n=e.mutationCache||new Yr,this.#t=e.defaultOptions||{},this.#r=new Map,this.#o=new Map,this.#s=0}mount(){this.#s++,this.#s===1&&(this.#a=nn.subscribe(async e=>{e&&(await this.resumePausedMutations(),this.#e.onFocus())}),this.#l=tn.subscribe(async e=>{e&&(await this.resumePausedMutations(),this.#e.onOnline())}))}unmount(){this.#s--,this.#s===0&&(this.#a?.(),this.#a=void 0,this.#l?.(),this.#l=void 0)}isFetching(e){return this.#e.findAll({...e,fetchStatus:"fetching"}).length}isMutating(e){return this.#n.findAll({...e,status:"pending"}).length}getQueryData(e){let n=this.defaultQueryOptions({queryKey:e});return this.#e.get(n.queryHash)?.state.data}ensureQueryData(e){let n=this.defaultQueryOptions(e),r=this.#e.build(this,n),s=r.state.data;return s===void 0?this.fetchQuery(e):(e.revalidateIfStale&&r.isStaleByTime(M(n.staleTime,r))&&this.prefetchQuery(n),Promise.resolve(s))}getQueriesData(e){return this.#e.findAll(e).map(({queryKey:n,state:r})=>[n,r.data])}setQueryData(e,n,r){let s=this.defaultQueryOptions({queryKey:e}),o=this.#e.get(s.queryHash)?.state.data,a=qr(n,o);if(a!==void 0)return this.#e.build(this,s).setData(a,{...r,manual:!0})}setQueriesData(e,n,r){return W.batch(()=>this.#e.findAll(e).map(({queryKey:s})=>[s,this.setQueryData(s,n,r)]))}getQueryState(e){let n=this.defaultQueryOptions({queryKey:e});return this.#e.get(n.queryHash)?.state}removeQueries(e){let n=this.#e;W.batch(()=>{n.findAll(e).forEach(r=>{n.remove(r)})})}resetQueries(e,n){let r=this.#e;return W.batch(()=>{let s=r.findAll(e),o=new Set(s);return s.forEach(a=>{a.reset()}),this.refetchQueries({type:"active",predicate:a=>o.has(a)},n)})}cancelQueries(e,n={}){let r={revert:!0,...n},s=W.batch(()=>this.#e.findAll(e).map(o=>o.cancel(r)));return Promise.all(s).then(ee).catch(ee)}invalidateQueries(e,n={}){return W.batch(()=>(this.#e.findAll(e).forEach(r=>{r.invalidate()}),e?.refetchType==="none"?Promise.resolve():this.refetchQueries({...e,type:e?.refetchType??e?.type??"active"},n)))}refetchQueries(e,n={}){let r={...n,cancelRefetch:n.cancelRefetch??!0},s=W.batch(()=>this.#e.findAll(e).filter(o=>!o.isDisabled()&&!o.isStatic()).map(o=>{let a=o.fetch(void 0,r),l=o.state.fetchStatus==="paused";return(!r.throwOnError||l)&&(a=a.catch(ee)),l?Promise.resolve():a}));return Promise.all(s).then(ee)}async query(e){let n=this.defaultQueryOptions(e);n.retry===void 0&&(n.retry=!1);let r=this.#e.build(this,n),s=r.isStaleByTime(M(n.staleTime,r))?await r.fetch(n):r.state.data,o=n.select;return o?o(s):s}fetchQuery(e){let n=this.defaultQueryOptions(e);n.retry===void 0&&(n.retry=!1);let r=this.#e.build(this,n);return r.isStaleByTime(M(n.staleTime,r))?r.fetch(n):Promise.resolve(r.state.data)}prefetchQuery(e){return this.fetchQuery(e).then(ee).catch(ee)}infiniteQuery(e){return e._type="infinite",this.query(e)}fetchInfiniteQuery(e){return e._type="infinite",this.fetchQuery(e)}prefetchInfiniteQuery(e){return this.fetchInfiniteQuery(e).then(ee).catch(ee)}ensureInfiniteQueryData(e){return e._type="infinite",this.ensureQueryData(e)}resumePausedMutations(){return tn.isOnline()?this.#n.resumePausedMutations():Promise.resolve()}getQueryCache(){return this.#e}getMutationCache(){return this.#n}getDefaultOptions(){return this.#t}setDefaultOptions(e){this.#t=e}setQueryDefaults(e,n){this.#r.set(je(e),{queryKey:e,defaultOptions:n})}getQueryDefaults(e){let n=[...this.#r.values()],r={};return n.forEach(s=>{Be(e,s.queryKey)&&Object.assign(r,s.defaultOptions)}),r}setMutationDefaults(e,n){this.#o.set(je(e),{mutationKey:e,defaultOptions:n})}getMutationDefaults(e){let n=[...this.#o.values()],r={};return n.forEach(s=>{Be(e,s.mutationKey)&&Object.assign(r,s.defaultOptions)}),r}defaultQueryOptions(e){if(e._defaulted)return e;let n={...this.#t.queries,...this.getQueryDefaults(e.queryKey),...e,_defaulted:!0};return n.queryHash||(n.queryHash=yn(n.queryKey,n)),n.refetchOnReconnect===void 0&&(n.refetchOnReconnect=n.networkMode!=="always"),n.throwOnError===void 0&&(n.throwOnError=!!n.suspense),!n.networkMode&&n.persister&&(n.networkMode="offlineFirst"),n.queryFn===Xe&&(n.enabled=!1),n}defaultMutationOptions(e){return e?._defaulted?e:{...this.#t.mutations,...e?.mutationKey&&this.getMutationDefaults(e.mutationKey),...e,_defaulted:!0}}clear(){this.#e.clear(),this.#n.clear()}};var Zr=ve(!1),Xr=()=>ke(Zr),xc=Zr.Provider;function qa(){let e=!1;return{clearReset:()=>{e=!1},reset:()=>{e=!0},isReset:()=>e}}var Ba=ve(qa()),es=()=>ke(Ba);var ns=(e,n,r)=>{let s=r?.state.status==="error"&&typeof e.throwOnError=="function"?nt(e.throwOnError,[r.state.error,r]):e.throwOnError;(e.suspense||s)&&(n.isReset()||(e.retryOnMount=!1))},ts=e=>{X(()=>{e.clearReset()},[e])},rs=({result:e,errorResetBoundary:n,throwOnError:r,query:s,suspense:o})=>e.isError&&!n.isReset()&&!e.isFetching&&s&&(o&&e.data===void 0||nt(r,[e.error,s]));var ss=e=>{if(e.suspense){let r=o=>o==="static"?o:Math.max(o??1e3,1e3),s=e.staleTime;e.staleTime=typeof s=="function"?(...o)=>r(s(...o)):r(s),typeof e.gcTime=="number"&&(e.gcTime=Math.max(e.gcTime,1e3))}},os=(e,n)=>e?.suspense&&n.isPending,as=(e,n,r)=>n.fetchOptimistic(e).catch(()=>{r.clearReset()});function is(e,n){let r=n(),[{_instance:s},o]=se({_instance:{_value:r,_getSnapshot:n}});return hn(()=>{s._value=r,s._getSnapshot=n,Wt(s)&&o({_instance:s})},[e,r,n]),X(()=>(Wt(s)&&o({_instance:s}),e(()=>{Wt(s)&&o({_instance:s})})),[e]),r}function Wt(e){let n=e._getSnapshot,r=e._value;try{let s=n();return!Object.is(r,s)}catch{return!0}}function ls(e,n,r){let s=Xr(),o=es(),a=xt(r),l=a.defaultQueryOptions(e),u=a.getQueryCache().get(l.queryHash),c=e.subscribed!==!1;l._optimisticResults=s?"isRestoring":c?"optimistic":void 0,ss(l),ns(l,o,u),ts(o);let[i]=se(()=>new n(a,l)),d=i.getOptimisticResult(l);X(()=>{i.setOptions(l)},[l,i]);let m=!s&&c;if(is(vr(p=>{let g=m?i.subscribe(W.batchCalls(p)):ee;return i.updateResult(),g},[i,m]),()=>i.getCurrentResult()),os(l,d))throw as(l,i,o);if(rs({result:d,errorResetBoundary:o,throwOnError:l.throwOnError,query:u,suspense:l.suspense}))throw d.error;return l.notifyOnChangeProps?d:i.trackResult(d)}function wn(e,n){return ls(e,Qt,n)}var us=mn.__b;mn.__b=e=>{e.type&&e.type._forwarded&&e.ref&&(e.props.ref=e.ref,e.ref=null),us&&us(e)};function _t(e){let n,r,s=()=>e().then(a=>r=a&&a.default||a),o=a=>{let[,l]=se(0),u=le(r);if(n||(n=s()),r!==void 0)return Ce(r,a);throw u.current||(u.current=n.then(()=>l(1))),n};return o.preload=()=>(n||(n=s()),n),o._forwarded=!0,o}var cs=mn.__e;mn.__e=(e,n,r)=>{if(e&&e.then){let s=n;for(;s=s.__;)if(s.__c&&s.__c.__c)return n.__e==null&&(n.__c.__z=[r.__e],n.__e=r.__e,n.__k=r.__k),n.__k||(n.__k=[]),s.__c.__c(e,n)}cs&&cs(e,n,r)};var rn,$n;function Na(e){return!$n||(typeof $n=="string"?e.startsWith($n):$n.test(e))}function Ua(e,n){let r="";if(rn=void 0,n&&n.type==="click"){if(n.ctrlKey||n.metaKey||n.altKey||n.shiftKey||n.button!==0)return e;let s=n.composedPath().find(a=>a.nodeName=="A"&&a.href),o=s&&s.getAttribute("href");if(!s||s.origin!=location.origin||/^#/.test(o)||!/^(_?self)?$/i.test(s.target)||!Na(o)||s.download)return e;rn=!0,n.preventDefault(),r=s.href.replace(location.origin,"")}else n&&n.url?(rn=!n.replace,r=n.url):r=location.pathname+location.search;return rn===!0?history.pushState(null,"",r):rn===!1&&history.replaceState(null,"",r),r}var Qa=(e,n,r={})=>{e=e.split("/").filter(Boolean),n=(n||"").split("/").filter(Boolean),r.params||(r.params={});for(let s=0,o,a;s<Math.max(e.length,n.length);s++){let[,l,u,c]=(n[s]||"").match(/^(:?)(.*?)([+*?]?)$/);if(o=e[s],!(!l&&u==o)){if(!l&&o&&c=="*"){r.rest="/"+e.slice(s).join("/");break}if(!l||!o&&c!="?"&&c!="*")return;if(a=c=="+"||c=="*",a?o=e.slice(s).map(decodeURIComponent).join("/")||void 0:o&&(o=decodeURIComponent(o)),r.params[u]=o,u in r||(r[u]=o),a)break}}return r};function sn(e){let[n,r]=Ot(Ua,e.url||location.pathname+location.search);e.scope&&($n=e.scope);let s=rn===!0,o=Dt(()=>{let a=new URL(n,location.origin),l=a.pathname.replace(/\/+$/g,"")||"/";return{url:n,path:l,query:Object.fromEntries(a.searchParams),route:(u,c)=>r({url:u,replace:c}),back:()=>{history.back()},forward:()=>{history.forward()},wasPush:s}},[n]);return hn(()=>(addEventListener("click",r),addEventListener("popstate",r),()=>{removeEventListener("click",r),removeEventListener("popstate",r)}),[]),Ce(sn.ctx.Provider,{value:o},e.children)}var La=Promise.resolve();function jt(e){let[n,r]=Ot(K=>K+1,0),{url:s,query:o,wasPush:a,path:l}=ue();if(!s)throw new Error("preact-iso's <Router> must be used within a <LocationProvider>, see: https://github.com/preactjs/preact-iso#locationprovider");let{rest:u=l,params:c={}}=ke(ds),i=le(!1),d=le(l),m=le(1),p=le(),g=le(),C=le(),$=le(!1),I=le();I.current=!1;let x,b,h;$r(e.children).some(K=>{if(Qa(u,K.props.path,h={...K.props,path:u,query:o,params:Object.assign({},c),rest:""}))return x=St(K,h);K.props.default&&(b=St(K,h))});let S=x||b,A=p.current&&p.current.__u&at&&p.current.__u&it,k=p.current&&p.current.__h,E=Dt(()=>{g.current=p.current,p.current=Ce(ds.Provider,{value:h},S);let K=g.current&&g.current.props.children;return!K||!S||S.type!==K.type||S.props.component!==K.props.component?(m.current++,!0):!1},[s,JSON.stringify(h)]);A?(p.current.__u|=at,p.current.__u|=it):k&&(p.current.__h=!0);let re=g.current;return g.current=null,this.__c=(K,Oe)=>{I.current=!0,g.current=re,e.onLoadStart&&e.onLoadStart(s),i.current=!0;let Z=m.current;K.then(()=>{Z===m.current&&(g.current=null,p.current&&(Oe.__h&&(p.current.__h=Oe.__h),Oe.__u&it&&(p.current.__u|=it),Oe.__u&at&&(p.current.__u|=at)),La.then(r))})},hn(()=>{let K=this.__v&&this.__v.__e;if(I.current){!$.current&&!C.current&&(C.current=K);return}!$.current&&C.current&&(C.current!==K&&C.current.remove(),C.current=null),$.current=!0,d.current!==l&&(a&&scrollTo(0,0),e.onRouteChange&&e.onRouteChange(s),d.current=l),e.onLoadEnd&&i.current&&e.onLoadEnd(s),i.current=!1},[l,a,n]),E?[Ce(Vt,{r:p,key:m.current}),Ce(Vt,{r:g,key:m.current-1})]:Ce(Vt,{r:p,key:m.current})}var at=32,it=128,Vt=({r:e})=>e.current;jt.Provider=sn;sn.ctx=ve({});var ds=ve({}),V=e=>Ce(e.component,e),ue=()=>ke(sn.ctx);var Cn=new Mt({defaultOptions:{queries:{retry:!1,networkMode:"always"}}}),He=class extends Error{constructor(r,s){super(r);this.code=s}code};function ps(e){return typeof e!="object"||e===null?[]:Object.entries(e).flatMap(([n,r])=>n==="problems"?r:ps(r))}var Ma=35e3;async function we(e,n,r,s=Ma){let o=Date.now(),a=AbortSignal.any([AbortSignal.timeout(s),...r?[r]:[]]),{data:l,errors:u,extensions:c}=await Ir("/graphql",{query:`${e}`,variables:n},a);if(u?.[0]||!l)throw new He(u?.[0]?.message??"No answer.",u?.[0]?.extensions?.code);let i=new Set([...Object.values(c?.incomplete??{}).flat(),...ps(l)]);return{data:l,problems:[...i],tookMs:Date.now()-o}}function v(e,n,{everyMs:r=15e3,waitMs:s,enabled:o=!0,holds:a}={}){let l=wn({queryKey:[`${e}`,n],queryFn:({signal:c})=>we(e,n,c,s),refetchInterval:({state:{data:c}})=>r&&Math.max(typeof r=="number"?r:r(c?.data),10*(c?.tookMs??0)),refetchOnWindowFocus:r!==!1,placeholderData:a?qt:void 0,enabled:o}),u=new URLSearchParams({query:`${e}`.trim(),variables:JSON.stringify(n,null,2)});return{data:l.data?.data,problems:l.data?.problems??[],error:l.error,isBusy:o&&(l.isPending||l.isPlaceholderData),isFresh:l.isFetchedAfterMount&&!l.isPlaceholderData,retry:()=>{l.refetch()},playground:`/playground#${u}`}}var O=class extends String{__apiType;value;__meta__;constructor(n,r){super(n),this.value=n,this.__meta__=r}toString(){return this.value}},ms=new O(`
    fragment Difference on LineDifference {
  chainId
  project
  closed {
    operations
    billedUsd
  }
  now {
    operations
    billedUsd
  }
}
    `,{fragmentName:"Difference"}),hs=new O(`
    fragment Place on PageInfo {
  hasNextPage
  endCursor
  pinCursor
}
    `,{fragmentName:"Place"}),fs=new O(`
    fragment OperationRow on UserOperation {
  hash
  chainId
  blockNumber
  blockTime
  transactionHash
  sender
  paymaster
  paymentType
  app
  success
  revertMessage
  actualGasCost
  costUsd
  summary
}
    `,{fragmentName:"OperationRow"}),ys=new O(`
    fragment RevertedRow on RevertedBundle {
  transactionHash
  chainId
  blockNumber
  blockTime
  bundler
  loss
  message
  cause
  fixer
  sender
  paymaster
}
    `,{fragmentName:"RevertedRow"}),gs=new O(`
    fragment CapRow on CapProgress {
  chainId
  paymaster
  project
  cap
  unit
  allowed
  used
  wallet
  complete
  problems
}
    `,{fragmentName:"CapRow"}),bs=new O(`
    fragment AlertRow on Alert {
  id
  chainId
  paymaster
  entryPoint
  project
  kind
  severity
  message
  firedAt
  resolvedAt
  silencedUntil
}
    `,{fragmentName:"AlertRow"}),md=new O(`
    fragment DepositRow on Deposit {
  entryPoint
  entryPointVersion
  balance
  burnPerDay
  runwayDays
  emptyAt
  note
  topUp
  topUpDays
  burstLeftOut
}
    `,{fragmentName:"DepositRow"}),hd=new O(`
    fragment Deposits on Paymaster {
  chainId
  address
  watched
  deposits {
    ...DepositRow
  }
}
    fragment DepositRow on Deposit {
  entryPoint
  entryPointVersion
  balance
  burnPerDay
  runwayDays
  emptyAt
  note
  topUp
  topUpDays
  burstLeftOut
}`,{fragmentName:"Deposits"}),ws=new O(`
    query Index {
  projects
  keyProject
  chains {
    id
    name
    coin
    coinDecimals
    explorer
    testnet
    droppedBefore
    headBlock
    blocksWanted
    blocksLeft
    lagSeconds
    indexedRanges {
      fromBlock
      fromTime
    }
    providers {
      name
      healthy
    }
  }
}
    `),$s=new O(`
    query Labels($addresses: [Address!]!) {
  labels(addresses: $addresses) {
    chainId
    address
    name
  }
}
    `),Cs=new O(`
    subscription Live($where: OperationFilter) {
  changes(where: $where) {
    __typename
  }
}
    `),vs=new O(`
    query Companies($role: Role!, $where: TimeFilter) {
  companies(role: $role, where: $where, first: 1000) {
    chainId
    company
    operations
    failedOperations
    gasCost
  }
}
    `),ks=new O(`
    query Totals($where: OperationFilter) {
  all: operationStats(where: $where, acrossChains: true) {
    operations
    failedOperations
    sponsoredOperations
    activeWallets
    complete
    problems
  }
  fresh: operationStats(where: $where, acrossChains: true) {
    newWallets
    undecidedWallets
    complete
    problems
  }
  chains: operationStats(where: $where, orderBy: OPERATIONS) {
    chainId
    gasCost
    spend
    failedSpend
    spendUsd
    unpricedOperations
    complete
    problems
  }
}
    `),Is=new O(`
    query Operations($where: OperationFilter, $first: Int!, $after: String, $counts: Boolean!) {
  page: userOperations(where: $where, first: $first, after: $after) {
    totalCount @include(if: $counts)
    nodes {
      ...OperationRow
    }
    pageInfo {
      ...Place
    }
    problems
  }
}
    fragment Place on PageInfo {
  hasNextPage
  endCursor
  pinCursor
}
fragment OperationRow on UserOperation {
  hash
  chainId
  blockNumber
  blockTime
  transactionHash
  sender
  paymaster
  paymentType
  app
  success
  revertMessage
  actualGasCost
  costUsd
  summary
}`),Ss=new O(`
    query Ranking($where: OperationFilter, $group: Group!, $across: Boolean!, $orderBy: Metric, $ascending: Boolean! = false, $first: Int!, $skip: Int! = 0, $whole: Boolean!) {
  rows: operationStats(
    where: $where
    groupBy: [$group]
    acrossChains: $across
    orderBy: $orderBy
    ascending: $ascending
    first: $first
    skip: $skip
  ) {
    chainId
    wallet
    paymaster
    app
    factory
    bundler
    project
    walletKind
    operations
    deployments
    failedOperations @include(if: $whole)
    activeWallets @include(if: $whole)
    gasCost @skip(if: $across)
    spend @skip(if: $across)
    spendUsd
    unpricedOperations
    problems
  }
}
    `),Os=new O(`
    query WalletCount($where: OperationFilter) {
  operationStats(where: $where, acrossChains: true) {
    activeWallets
  }
}
    `),Ds=new O(`
    query Refusals($where: RefusalFilter, $first: Int!, $after: String, $counts: Boolean!) {
  page: refusedOperations(where: $where, first: $first, after: $after) {
    totalCount @include(if: $counts)
    nodes {
      chainId
      blockTime
      transactionHash
      operationIndex
      hash
      sender
      paymaster
      atFault
      message
      cause
      mined {
        transactionHash
      }
    }
    pageInfo {
      ...Place
    }
    problems
  }
}
    fragment Place on PageInfo {
  hasNextPage
  endCursor
  pinCursor
}`),Ps=new O(`
    query CountSeries($where: OperationFilter, $interval: Interval) {
  buckets: operationStats(where: $where, interval: $interval) {
    start
    chainId
    operations
    sponsoredShare
    complete
    problems
  }
}
    `),As=new O(`
    query SpendSeries($where: OperationFilter, $interval: Interval) {
  buckets: operationStats(where: $where, interval: $interval) {
    start
    chainId
    spend
    spendUsd
    unpricedOperations
    complete
    problems
  }
}
    `),xs=new O(`
    query WalletSeries($where: OperationFilter, $interval: Interval) {
  buckets: operationStats(where: $where, interval: $interval, acrossChains: true) {
    start
    activeWallets
    newWallets
    complete
    problems
  }
}
    `),Ts=new O(`
    query Alerts($where: AlertFilter, $first: Int!, $after: String, $counts: Boolean!) {
  page: alerts(where: $where, first: $first, after: $after) {
    totalCount @include(if: $counts)
    nodes {
      ...AlertRow
    }
    pageInfo {
      ...Place
    }
  }
}
    fragment Place on PageInfo {
  hasNextPage
  endCursor
  pinCursor
}
fragment AlertRow on Alert {
  id
  chainId
  paymaster
  entryPoint
  project
  kind
  severity
  message
  firedAt
  resolvedAt
  silencedUntil
}`),Rs=new O(`
    query Silences {
  silences {
    id
    kind
    paymaster
    project
    chainId
    comment
    endsAt
  }
}
    `),Es=new O(`
    query Authorizations($where: TimeFilter, $interval: Interval) {
  authorizationStats(where: $where, interval: $interval) {
    start
    chainId
    authorizations
    proven
    invalid
    accounts
  }
}
    `),Fs=new O(`
    query Delegates($chainIds: [ChainID!]) {
  delegates(chainIds: $chainIds) {
    chainId
    address
    accounts
    provenAccounts
    erc4337Accounts
  }
}
    `),qs=new O(`
    query SafeEvents($address: Address!, $first: Int!, $after: String, $counts: Boolean!) {
  page: safeEvents(address: $address, first: $first, after: $after) {
    totalCount @include(if: $counts)
    nodes {
      chainId
      blockTime
      transactionHash
      relayer
      event
      subject
      number
      via
    }
    pageInfo {
      ...Place
    }
    problems
  }
}
    fragment Place on PageInfo {
  hasNextPage
  endCursor
  pinCursor
}`),Bs=new O(`
    query Bill($project: String!, $month: String!) {
  bill(project: $project, month: $month, partial: true) {
    complete
    problems
    notes
    closedAt
    billedUsd
    lines {
      chainId
      paymaster
      operations
      failedOperations
      spend
      costUsd
      markupPercent
      billedUsd
    }
    differences {
      ...Difference
    }
  }
}
    fragment Difference on LineDifference {
  chainId
  project
  closed {
    operations
    billedUsd
  }
  now {
    operations
    billedUsd
  }
}`),Ns=new O(`
    query BilledOperations($project: String!, $month: String!, $first: Int!, $after: String, $counts: Boolean!) {
  page: billedOperations(
    project: $project
    month: $month
    first: $first
    after: $after
  ) {
    totalCount @include(if: $counts)
    nodes {
      chainId
      blockTime
      blockNumber
      userOpHash
      sender
      paymaster
      success
      paymentType
      actualGasCost
      usdPrice
      costUsd
    }
    pageInfo {
      ...Place
    }
  }
}
    fragment Place on PageInfo {
  hasNextPage
  endCursor
  pinCursor
}`),Us=new O(`
    query Bundle($hash: Hash!) {
  bundle(transactionHash: $hash) {
    chainId
    blockNumber
    blockTime
    bundler
    beneficiary
    revenue
    cost
    profit
    revenueUsd
    costUsd
    profitUsd
  }
  revertedBundles(where: {transactionHash: $hash}, first: 1) {
    nodes {
      ...RevertedRow
    }
  }
}
    fragment RevertedRow on RevertedBundle {
  transactionHash
  chainId
  blockNumber
  blockTime
  bundler
  loss
  message
  cause
  fixer
  sender
  paymaster
}`),Qs=new O(`
    query RevertedBundles($where: BundleFilter, $first: Int!, $after: String, $counts: Boolean!) {
  page: revertedBundles(where: $where, first: $first, after: $after) {
    totalCount @include(if: $counts)
    nodes {
      ...RevertedRow
    }
    pageInfo {
      ...Place
    }
    problems
  }
}
    fragment Place on PageInfo {
  hasNextPage
  endCursor
  pinCursor
}
fragment RevertedRow on RevertedBundle {
  transactionHash
  chainId
  blockNumber
  blockTime
  bundler
  loss
  message
  cause
  fixer
  sender
  paymaster
}`),Ls=new O(`
    query ProjectCaps {
  capProgress {
    ...CapRow
  }
}
    fragment CapRow on CapProgress {
  chainId
  paymaster
  project
  cap
  unit
  allowed
  used
  wallet
  complete
  problems
}`),Ms=new O(`
    query Operation($hash: Hash!) {
  userOperation(hash: $hash) {
    chainId
    blockNumber
    blockTime
    final
    transactionHash
    entryPointVersion
    sender
    walletKind
    factory
    nonceKey
    nonceSequence
    success
    failureKind
    revertMessage
    inferredFailure
    summary
    paymentType
    paymaster
    token
    tokenAmount
    tokenSymbol
    tokenUnits
    tokenAmountUsd
    actualGasCost
    actualGasUsed
    baseFee
    priorityFeePaid
    penaltyGasMin
    penaltyGasMax
    costUsd
    bundler
    callsStatus
    calls {
      chainId
      callIndex
      target
      value
      method
      selector
      arguments
      data
      isDelegateCall
    }
    transfers {
      standard
      token
      fromAddress
      toAddress
      tokenId
      amount
      symbol
      units
    }
  }
}
    `),Ws=new O(`
    query Retention($where: OperationFilter, $weeks: Int!) {
  retention(where: $where, weeks: $weeks) {
    start
    wallets
    active
    problems
  }
}
    `),_s=new O(`
    query Balance($chainId: ChainID!, $address: Address!, $entryPoint: Address!, $interval: Interval!, $since: Time, $until: Time) {
  history: balanceHistory(
    chainId: $chainId
    address: $address
    interval: $interval
    since: $since
    until: $until
  ) {
    start
    entryPoint
    balance
    problems
  }
  topUps: depositLedger(
    chainId: $chainId
    address: $address
    first: 1000
    where: {kinds: [DEPOSIT], entryPoint: $entryPoint, since: $since, until: $until}
  ) {
    nodes {
      blockTime
      balance
    }
  }
}
    `),Vs=new O(`
    query GasBreakdown($where: OperationFilter, $by: Role) {
  gasBreakdown(where: $where, by: $by) {
    chainId
    address
    operations
    gasCost
    execution
    preVerification
    penalties
    unknown
    tips
  }
}
    `),js=new O(`
    query Caps($chainId: ChainID!, $address: Address!) {
  paymaster(chainId: $chainId, address: $address) {
    watched
  }
  capProgress {
    ...CapRow
  }
}
    fragment CapRow on CapProgress {
  chainId
  paymaster
  project
  cap
  unit
  allowed
  used
  wallet
  complete
  problems
}`),Hs=new O(`
    query Violations($where: ViolationFilter, $first: Int!, $after: String, $counts: Boolean!) {
  page: policyViolations(where: $where, first: $first, after: $after) {
    totalCount @include(if: $counts)
    nodes {
      chainId
      userOpHash
      blockTime
      sender
      actualGasCost
      rules
    }
    pageInfo {
      ...Place
    }
    problems
  }
}
    fragment Place on PageInfo {
  hasNextPage
  endCursor
  pinCursor
}`),Ks=new O(`
    query VerdictCounts($where: VerdictFilter) {
  verdictCounts(where: $where) {
    allowed
    code
    verdicts
    wallets
    lastReason
  }
}
    `),Gs=new O(`
    query NewWallets($chainId: ChainID!, $paymaster: Address!, $since: Time!, $until: Time, $lists: Boolean!) {
  newWallets(
    chainId: $chainId
    paymaster: $paymaster
    since: $since
    until: $until
  ) {
    app
    factory
    owner
    wallets
    operations
    spend
    addresses @include(if: $lists)
  }
}
    `),zs=new O(`
    query Ledger($chainId: ChainID!, $address: Address!, $where: LedgerFilter, $first: Int!, $after: String, $counts: Boolean!) {
  page: depositLedger(
    chainId: $chainId
    address: $address
    where: $where
    first: $first
    after: $after
  ) {
    totalCount @include(if: $counts)
    nodes {
      kind
      blockNumber
      logIndex
      blockTime
      entryPoint
      transactionHash
      amount
      balance
      drift
    }
    pageInfo {
      ...Place
    }
    problems
  }
}
    fragment Place on PageInfo {
  hasNextPage
  endCursor
  pinCursor
}`),Ys=new O(`
    query Margins($where: TokenMarginFilter, $byDay: Boolean!) {
  tokenMargins(where: $where, byDay: $byDay) {
    day
    chainId
    token
    symbol
    operations
    revenue
    revenueUnits
    gasCost
    revenueUsd
    gasCostUsd
    marginUsd
    unpricedOperations
    problems
  }
}
    `),Js=new O(`
    query Statement($paymaster: Address!, $month: String!, $chainIds: [ChainID!]) {
  statement(
    paymaster: $paymaster
    month: $month
    chainIds: $chainIds
    partial: true
  ) {
    complete
    problems
    notes
    closedAt
    differences {
      ...Difference
    }
    history {
      action
      at
      reason
    }
    lines {
      chainId
      project
      operations
      failedOperations
      spend
      failedSpend
      coin
      spendCoins
      spendUsd
      unpricedOperations
      tokenOperations
      tokenRevenueUsd
      unpricedTokenOperations
      costUsd
      markupPercent
      billedUsd
    }
    tokens {
      chainId
      project
      token
      symbol
      decimals
      operations
      revenue
      revenueUnits
      revenueUsd
      unpricedOperations
    }
    deposits {
      chainId
      entryPoint
      opening
      topUps
      withdrawals
      charges
      closing
      reason
    }
  }
}
    fragment Difference on LineDifference {
  chainId
  project
  closed {
    operations
    billedUsd
  }
  now {
    operations
    billedUsd
  }
}`),Zs=new O(`
    query Verdicts($where: VerdictFilter, $first: Int!, $after: String, $counts: Boolean!) {
  page: verdicts(where: $where, first: $first, after: $after) {
    totalCount @include(if: $counts)
    nodes {
      askedAt
      chainId
      sender
      nonce
      project
      code
      reason
      maxCost
      outcome
      userOpHash
    }
    pageInfo {
      ...Place
    }
  }
}
    fragment Place on PageInfo {
  hasNextPage
  endCursor
  pinCursor
}`),Xs=new O(`
    query AllDeposits($chainIds: [ChainID!]) {
  paymasters(chainIds: $chainIds) {
    ...Deposits
  }
  alerts(where: {open: true}, first: 1000) {
    nodes {
      ...AlertRow
    }
  }
}
    fragment AlertRow on Alert {
  id
  chainId
  paymaster
  entryPoint
  project
  kind
  severity
  message
  firedAt
  resolvedAt
  silencedUntil
}
fragment DepositRow on Deposit {
  entryPoint
  entryPointVersion
  balance
  burnPerDay
  runwayDays
  emptyAt
  note
  topUp
  topUpDays
  burstLeftOut
}
fragment Deposits on Paymaster {
  chainId
  address
  watched
  deposits {
    ...DepositRow
  }
}`),eo=new O(`
    query OwnDeposits($chainId: ChainID!, $address: Address!) {
  paymaster(chainId: $chainId, address: $address) {
    ...Deposits
  }
  alerts(where: {open: true}, first: 1000) {
    nodes {
      ...AlertRow
    }
  }
}
    fragment AlertRow on Alert {
  id
  chainId
  paymaster
  entryPoint
  project
  kind
  severity
  message
  firedAt
  resolvedAt
  silencedUntil
}
fragment DepositRow on Deposit {
  entryPoint
  entryPointVersion
  balance
  burnPerDay
  runwayDays
  emptyAt
  note
  topUp
  topUpDays
  burstLeftOut
}
fragment Deposits on Paymaster {
  chainId
  address
  watched
  deposits {
    ...DepositRow
  }
}`),no=new O(`
    query Search($text: String!) {
  search(text: $text) {
    kind
    id
    chainId
  }
}
    `),to=new O(`
    query Wallet($address: Address!) {
  wallet(address: $address) {
    allChains {
      chainId
      address
      status
      operationCount
      walletKind
      factory
      deployedAt
      lastSeen
      owners
      threshold
      modules
      guardians
      delegate
      knownAsOf
      problems
    }
  }
}
    `),ro=new O(`
    query Names($address: Address!) {
  wallet(address: $address) {
    names {
      system
      status
      name
    }
  }
}
    `);var _a={"\n  query Index {\n    projects\n    keyProject\n    chains {\n      id\n      name\n      coin\n      coinDecimals\n      explorer\n      testnet\n      droppedBefore\n      headBlock\n      blocksWanted\n      blocksLeft\n      lagSeconds\n      indexedRanges {\n        fromBlock\n        fromTime\n      }\n      providers {\n        name\n        healthy\n      }\n    }\n  }\n":ws,"\n  query Labels($addresses: [Address!]!) {\n    labels(addresses: $addresses) {\n      chainId\n      address\n      name\n    }\n  }\n":$s,"\n  subscription Live($where: OperationFilter) {\n    changes(where: $where) {\n      __typename\n    }\n  }\n":Cs,"\n  fragment Difference on LineDifference {\n    chainId\n    project\n    closed {\n      operations\n      billedUsd\n    }\n    now {\n      operations\n      billedUsd\n    }\n  }\n":ms,"\n  query Companies($role: Role!, $where: TimeFilter) {\n    companies(role: $role, where: $where, first: 1000) {\n      chainId\n      company\n      operations\n      failedOperations\n      gasCost\n    }\n  }\n":vs,"\n  query Totals($where: OperationFilter) {\n    all: operationStats(where: $where, acrossChains: true) {\n      operations\n      failedOperations\n      sponsoredOperations\n      activeWallets\n      complete\n      problems\n    }\n    fresh: operationStats(where: $where, acrossChains: true) {\n      newWallets\n      undecidedWallets\n      complete\n      problems\n    }\n    chains: operationStats(where: $where, orderBy: OPERATIONS) {\n      chainId\n      gasCost\n      spend\n      failedSpend\n      spendUsd\n      unpricedOperations\n      complete\n      problems\n    }\n  }\n":ks,"\n  fragment Place on PageInfo {\n    hasNextPage\n    endCursor\n    pinCursor\n  }\n":hs,"\n  fragment OperationRow on UserOperation {\n    hash\n    chainId\n    blockNumber\n    blockTime\n    transactionHash\n    sender\n    paymaster\n    paymentType\n    app\n    success\n    revertMessage\n    actualGasCost\n    costUsd\n    summary\n  }\n":fs,"\n  query Operations($where: OperationFilter, $first: Int!, $after: String, $counts: Boolean!) {\n    page: userOperations(where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        ...OperationRow\n      }\n      pageInfo {\n        ...Place\n      }\n      problems\n    }\n  }\n":Is,"\n  query Ranking(\n    $where: OperationFilter\n    $group: Group!\n    $across: Boolean!\n    $orderBy: Metric\n    $ascending: Boolean! = false\n    $first: Int!\n    $skip: Int! = 0\n    $whole: Boolean!\n  ) {\n    rows: operationStats(\n      where: $where\n      groupBy: [$group]\n      acrossChains: $across\n      orderBy: $orderBy\n      ascending: $ascending\n      first: $first\n      skip: $skip\n    ) {\n      chainId\n      wallet\n      paymaster\n      app\n      factory\n      bundler\n      project\n      walletKind\n      operations\n      deployments\n      failedOperations @include(if: $whole)\n      activeWallets @include(if: $whole)\n      gasCost @skip(if: $across)\n      spend @skip(if: $across)\n      spendUsd\n      unpricedOperations\n      problems\n    }\n  }\n":Ss,"\n  query WalletCount($where: OperationFilter) {\n    operationStats(where: $where, acrossChains: true) {\n      activeWallets\n    }\n  }\n":Os,"\n  query Refusals($where: RefusalFilter, $first: Int!, $after: String, $counts: Boolean!) {\n    page: refusedOperations(where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        chainId\n        blockTime\n        transactionHash\n        operationIndex\n        hash\n        sender\n        paymaster\n        atFault\n        message\n        cause\n        mined {\n          transactionHash\n        }\n      }\n      pageInfo {\n        ...Place\n      }\n      problems\n    }\n  }\n":Ds,"\n  query CountSeries($where: OperationFilter, $interval: Interval) {\n    buckets: operationStats(where: $where, interval: $interval) {\n      start\n      chainId\n      operations\n      sponsoredShare\n      complete\n      problems\n    }\n  }\n":Ps,"\n  query SpendSeries($where: OperationFilter, $interval: Interval) {\n    buckets: operationStats(where: $where, interval: $interval) {\n      start\n      chainId\n      spend\n      spendUsd\n      unpricedOperations\n      complete\n      problems\n    }\n  }\n":As,"\n  query WalletSeries($where: OperationFilter, $interval: Interval) {\n    buckets: operationStats(where: $where, interval: $interval, acrossChains: true) {\n      start\n      activeWallets\n      newWallets\n      complete\n      problems\n    }\n  }\n":xs,"\n  query Alerts($where: AlertFilter, $first: Int!, $after: String, $counts: Boolean!) {\n    page: alerts(where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        ...AlertRow\n      }\n      pageInfo {\n        ...Place\n      }\n    }\n  }\n":Ts,"\n  query Silences {\n    silences {\n      id\n      kind\n      paymaster\n      project\n      chainId\n      comment\n      endsAt\n    }\n  }\n":Rs,"\n  query Authorizations($where: TimeFilter, $interval: Interval) {\n    authorizationStats(where: $where, interval: $interval) {\n      start\n      chainId\n      authorizations\n      proven\n      invalid\n      accounts\n    }\n  }\n":Es,"\n  query Delegates($chainIds: [ChainID!]) {\n    delegates(chainIds: $chainIds) {\n      chainId\n      address\n      accounts\n      provenAccounts\n      erc4337Accounts\n    }\n  }\n":Fs,"\n  query SafeEvents($address: Address!, $first: Int!, $after: String, $counts: Boolean!) {\n    page: safeEvents(address: $address, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        chainId\n        blockTime\n        transactionHash\n        relayer\n        event\n        subject\n        number\n        via\n      }\n      pageInfo {\n        ...Place\n      }\n      problems\n    }\n  }\n":qs,"\n  query Bill($project: String!, $month: String!) {\n    bill(project: $project, month: $month, partial: true) {\n      complete\n      problems\n      notes\n      closedAt\n      billedUsd\n      lines {\n        chainId\n        paymaster\n        operations\n        failedOperations\n        spend\n        costUsd\n        markupPercent\n        billedUsd\n      }\n      differences {\n        ...Difference\n      }\n    }\n  }\n":Bs,"\n  query BilledOperations($project: String!, $month: String!, $first: Int!, $after: String, $counts: Boolean!) {\n    page: billedOperations(project: $project, month: $month, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        chainId\n        blockTime\n        blockNumber\n        userOpHash\n        sender\n        paymaster\n        success\n        paymentType\n        actualGasCost\n        usdPrice\n        costUsd\n      }\n      pageInfo {\n        ...Place\n      }\n    }\n  }\n":Ns,"\n  fragment RevertedRow on RevertedBundle {\n    transactionHash\n    chainId\n    blockNumber\n    blockTime\n    bundler\n    loss\n    message\n    cause\n    fixer\n    sender\n    paymaster\n  }\n":ys,"\n  query Bundle($hash: Hash!) {\n    bundle(transactionHash: $hash) {\n      chainId\n      blockNumber\n      blockTime\n      bundler\n      beneficiary\n      revenue\n      cost\n      profit\n      revenueUsd\n      costUsd\n      profitUsd\n    }\n    revertedBundles(where: { transactionHash: $hash }, first: 1) {\n      nodes {\n        ...RevertedRow\n      }\n    }\n  }\n":Us,"\n  query RevertedBundles($where: BundleFilter, $first: Int!, $after: String, $counts: Boolean!) {\n    page: revertedBundles(where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        ...RevertedRow\n      }\n      pageInfo {\n        ...Place\n      }\n      problems\n    }\n  }\n":Qs,"\n  query ProjectCaps {\n    capProgress {\n      ...CapRow\n    }\n  }\n":Ls,"\n  query Operation($hash: Hash!) {\n    userOperation(hash: $hash) {\n      chainId\n      blockNumber\n      blockTime\n      final\n      transactionHash\n      entryPointVersion\n      sender\n      walletKind\n      factory\n      nonceKey\n      nonceSequence\n      success\n      failureKind\n      revertMessage\n      inferredFailure\n      summary\n      paymentType\n      paymaster\n      token\n      tokenAmount\n      tokenSymbol\n      tokenUnits\n      tokenAmountUsd\n      actualGasCost\n      actualGasUsed\n      baseFee\n      priorityFeePaid\n      penaltyGasMin\n      penaltyGasMax\n      costUsd\n      bundler\n      callsStatus\n      calls {\n        chainId\n        callIndex\n        target\n        value\n        method\n        selector\n        arguments\n        data\n        isDelegateCall\n      }\n      transfers {\n        standard\n        token\n        fromAddress\n        toAddress\n        tokenId\n        amount\n        symbol\n        units\n      }\n    }\n  }\n":Ms,"\n  query Retention($where: OperationFilter, $weeks: Int!) {\n    retention(where: $where, weeks: $weeks) {\n      start\n      wallets\n      active\n      problems\n    }\n  }\n":Ws,"\n  query Balance(\n    $chainId: ChainID!\n    $address: Address!\n    $entryPoint: Address!\n    $interval: Interval!\n    $since: Time\n    $until: Time\n  ) {\n    history: balanceHistory(chainId: $chainId, address: $address, interval: $interval, since: $since, until: $until) {\n      start\n      entryPoint\n      balance\n      problems\n    }\n    topUps: depositLedger(\n      chainId: $chainId\n      address: $address\n      first: 1000\n      where: { kinds: [DEPOSIT], entryPoint: $entryPoint, since: $since, until: $until }\n    ) {\n      nodes {\n        blockTime\n        balance\n      }\n    }\n  }\n":_s,"\n  query GasBreakdown($where: OperationFilter, $by: Role) {\n    gasBreakdown(where: $where, by: $by) {\n      chainId\n      address\n      operations\n      gasCost\n      execution\n      preVerification\n      penalties\n      unknown\n      tips\n    }\n  }\n":Vs,"\n  query Caps($chainId: ChainID!, $address: Address!) {\n    paymaster(chainId: $chainId, address: $address) {\n      watched\n    }\n    capProgress {\n      ...CapRow\n    }\n  }\n":js,"\n  fragment CapRow on CapProgress {\n    chainId\n    paymaster\n    project\n    cap\n    unit\n    allowed\n    used\n    wallet\n    complete\n    problems\n  }\n":gs,"\n  query Violations($where: ViolationFilter, $first: Int!, $after: String, $counts: Boolean!) {\n    page: policyViolations(where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        chainId\n        userOpHash\n        blockTime\n        sender\n        actualGasCost\n        rules\n      }\n      pageInfo {\n        ...Place\n      }\n      problems\n    }\n  }\n":Hs,"\n  query VerdictCounts($where: VerdictFilter) {\n    verdictCounts(where: $where) {\n      allowed\n      code\n      verdicts\n      wallets\n      lastReason\n    }\n  }\n":Ks,"\n  query NewWallets($chainId: ChainID!, $paymaster: Address!, $since: Time!, $until: Time, $lists: Boolean!) {\n    newWallets(chainId: $chainId, paymaster: $paymaster, since: $since, until: $until) {\n      app\n      factory\n      owner\n      wallets\n      operations\n      spend\n      addresses @include(if: $lists)\n    }\n  }\n":Gs,"\n  query Ledger(\n    $chainId: ChainID!\n    $address: Address!\n    $where: LedgerFilter\n    $first: Int!\n    $after: String\n    $counts: Boolean!\n  ) {\n    page: depositLedger(chainId: $chainId, address: $address, where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        kind\n        blockNumber\n        logIndex\n        blockTime\n        entryPoint\n        transactionHash\n        amount\n        balance\n        drift\n      }\n      pageInfo {\n        ...Place\n      }\n      problems\n    }\n  }\n":zs,"\n  query Margins($where: TokenMarginFilter, $byDay: Boolean!) {\n    tokenMargins(where: $where, byDay: $byDay) {\n      day\n      chainId\n      token\n      symbol\n      operations\n      revenue\n      revenueUnits\n      gasCost\n      revenueUsd\n      gasCostUsd\n      marginUsd\n      unpricedOperations\n      problems\n    }\n  }\n":Ys,"\n  query Statement($paymaster: Address!, $month: String!, $chainIds: [ChainID!]) {\n    statement(paymaster: $paymaster, month: $month, chainIds: $chainIds, partial: true) {\n      complete\n      problems\n      notes\n      closedAt\n      differences {\n        ...Difference\n      }\n      history {\n        action\n        at\n        reason\n      }\n      lines {\n        chainId\n        project\n        operations\n        failedOperations\n        spend\n        failedSpend\n        coin\n        spendCoins\n        spendUsd\n        unpricedOperations\n        tokenOperations\n        tokenRevenueUsd\n        unpricedTokenOperations\n        costUsd\n        markupPercent\n        billedUsd\n      }\n      tokens {\n        chainId\n        project\n        token\n        symbol\n        decimals\n        operations\n        revenue\n        revenueUnits\n        revenueUsd\n        unpricedOperations\n      }\n      deposits {\n        chainId\n        entryPoint\n        opening\n        topUps\n        withdrawals\n        charges\n        closing\n        reason\n      }\n    }\n  }\n":Js,"\n  query Verdicts($where: VerdictFilter, $first: Int!, $after: String, $counts: Boolean!) {\n    page: verdicts(where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        askedAt\n        chainId\n        sender\n        nonce\n        project\n        code\n        reason\n        maxCost\n        outcome\n        userOpHash\n      }\n      pageInfo {\n        ...Place\n      }\n    }\n  }\n":Zs,"\n  fragment AlertRow on Alert {\n    id\n    chainId\n    paymaster\n    entryPoint\n    project\n    kind\n    severity\n    message\n    firedAt\n    resolvedAt\n    silencedUntil\n  }\n\n  fragment DepositRow on Deposit {\n    entryPoint\n    entryPointVersion\n    balance\n    burnPerDay\n    runwayDays\n    emptyAt\n    note\n    topUp\n    topUpDays\n    burstLeftOut\n  }\n\n  fragment Deposits on Paymaster {\n    chainId\n    address\n    watched\n    deposits {\n      ...DepositRow\n    }\n  }\n":bs,"\n  query AllDeposits($chainIds: [ChainID!]) {\n    paymasters(chainIds: $chainIds) {\n      ...Deposits\n    }\n    alerts(where: { open: true }, first: 1000) {\n      nodes {\n        ...AlertRow\n      }\n    }\n  }\n":Xs,"\n  query OwnDeposits($chainId: ChainID!, $address: Address!) {\n    paymaster(chainId: $chainId, address: $address) {\n      ...Deposits\n    }\n    alerts(where: { open: true }, first: 1000) {\n      nodes {\n        ...AlertRow\n      }\n    }\n  }\n":eo,"\n  query Search($text: String!) {\n    search(text: $text) {\n      kind\n      id\n      chainId\n    }\n  }\n":no,"\n  query Wallet($address: Address!) {\n    wallet(address: $address) {\n      allChains {\n        chainId\n        address\n        status\n        operationCount\n        walletKind\n        factory\n        deployedAt\n        lastSeen\n        owners\n        threshold\n        modules\n        guardians\n        delegate\n        knownAsOf\n        problems\n      }\n    }\n  }\n":to,"\n  query Names($address: Address!) {\n    wallet(address: $address) {\n      names {\n        system\n        status\n        name\n      }\n    }\n  }\n":ro};function y(e){return _a[e]??{}}var Ht=y(`
  query Index {
    projects
    keyProject
    chains {
      id
      name
      coin
      coinDecimals
      explorer
      testnet
      droppedBefore
      headBlock
      blocksWanted
      blocksLeft
      lagSeconds
      indexedRanges {
        fromBlock
        fromTime
      }
      providers {
        name
        healthy
      }
    }
  }
`),Kt={chains:[],projects:[],keyProject:null},Gt=ve(Kt);function P(){let{chains:e,projects:n,keyProject:r}=ke(Gt),s=a=>e.find(l=>l.id===a),o=a=>s(a)?.coinDecimals??18;return{chains:e,projects:n,keyProject:r,byId:s,decimalsOf:o,isOneChain:({chainIds:a})=>[a??e].flat().length===1,nameOf:a=>s(a)?.name??`Chain ${a}`,coinOf:a=>s(a)?.coin??"coins",inCoinsOf:(a,l)=>Number(l)/10**o(a)}}var vn=e=>e.blocksLeft>100||e.blocksLeft>0&&e.indexedRanges.length===0,kn=e=>e.lagSeconds>120,In=e=>1-e.blocksLeft/Math.max(1,e.blocksWanted);var Yt=(e,n,r)=>({title:e,wants:n,parse:s=>r.test(s)?s.replace(/^0x.*/i,o=>o.toLowerCase()):void 0}),ce=e=>Yt(e,"0x and 40 hex digits",/^0x[0-9a-f]{40}$/i),Sn=e=>Yt(e,"0x and 64 hex digits",/^0x[0-9a-f]{64}$/i),lt=e=>Yt(e,"a name of up to 200 characters",/^.{1,200}$/),so=e=>({title:e,wants:"a block's number",parse:n=>/^\d[\d,]{0,17}$/.test(n)?Number(n.replaceAll(",","")):void 0}),zt=(e,n)=>({title:e,choices:n,wants:`one of ${Object.keys(n).join(", ")}`,parse:r=>Object.keys(n).find(s=>s.toLowerCase()===r.toLowerCase())}),Ke=(e,n="Yes",r="No")=>({title:e,choices:{true:n,false:r},wants:"true or false",parse:s=>/^(true|false)$/i.test(s)?s.toLowerCase()==="true":void 0});function oo(e){return{...e,parse:r=>{let s=r.split(/\s*,\s*/).map(e.parse);return s.every(o=>o!==void 0)?s:void 0}}}var Va={SPONSORED:"Sponsored",TOKEN:"Paid in a token",SELF:"Paid by the wallet",BUNDLER:"Paid by the bundler"},Ge={success:Ke("Outcome","Succeeded","Failed"),sender:ce("Wallet"),senders:{...oo(ce("One of the wallets")),wants:"addresses with commas between them"},paymaster:ce("Paymaster"),hasPaymaster:Ke("Has a paymaster"),watched:Ke("Paymaster is watched"),paymentType:zt("Payment",Va),project:lt("Project"),contested:Ke("Matches several projects"),app:ce("App"),callTarget:ce("Calls the contract"),callMethod:lt("Calls the method"),builderCode:lt("Builder code"),token:ce("Charged in the token"),walletKind:lt("Wallet kind"),walletFactory:ce("Wallet's factory"),firstOperation:Ke("Wallet's first operation"),deploys:Ke("Deploys its wallet"),factory:ce("Deploys through"),bundler:ce("Bundler"),beneficiary:ce("Beneficiary"),transactionHash:Sn("Transaction"),entryPoint:ce("EntryPoint"),entryPointVersion:zt("EntryPoint version",{"0.6":"0.6","0.7":"0.7","0.8":"0.8","0.9":"0.9"}),fromBlock:so("From block"),toBlock:so("To block"),final:Ke("Final"),unknown:oo(zt("Without a known",{APP:"app",FACTORY:"factory",BUNDLER:"bundler",WALLET_KIND:"wallet kind",TOKEN:"token",BUILDER_CODE:"builder code",PAYMASTER:"paymaster"}))},ao=Object.keys(Ge);var dt=e=>fn.fromISO(e,{zone:"utc"}),On=e=>e.toISO({suppressMilliseconds:!0})??"",ut=e=>[`Last ${e} days`,n=>[n.startOf("day").minus({days:e})]],an={today:["Today",e=>[e.startOf("day")]],yesterday:["Yesterday",e=>[e.startOf("day").minus({days:1}),e.startOf("day")]],"24h":["Last 24 hours",e=>[e.startOf("hour").minus({hours:24})]],"7d":ut(7),"30d":ut(30),"90d":ut(90),"1y":ut(365),"this-week":["This week",e=>[e.startOf("week")]],"this-month":["This month",e=>[e.startOf("month")]],"last-month":["Last month",e=>[e.startOf("month").minus({months:1}),e.startOf("month")]],"this-year":["This year",e=>[e.startOf("year")]],all:["All time",()=>[]]},Jt=e=>Object.hasOwn(an,e);function ln(e){let[n,r]=an[e][1](fn.utc()).map(On);return{since:n,until:r}}var ct=e=>e.endsWith("T00:00:00Z"),Zt=e=>On(dt(e).minus({seconds:1})).slice(0,10);function Te({since:e,until:n}){if(!e&&!n)return"all time";let r=a=>`${a.slice(0,10)} ${a.slice(11,16)}`,s=e?ct(e)?e.slice(0,10):r(e):"the start",o=n?ct(n)?Zt(n):r(n):"now";return s===o?s:`${s} to ${o}`}var on=({since:e,until:n})=>e?((n?Date.parse(n):Date.now())-Date.parse(e))/864e5:1/0;function Dn(e){return on(e)<=3?"HOUR":on(e)<=370?"DAY":"WEEK"}var Pn=(e,n)=>On(dt(e).plus({[n.toLowerCase()]:1}));function Ae({since:e,until:n},r,s){let o=Pn(r,s);return{since:e&&e>r?e:r,until:n&&n<o?n:o}}var fe=class extends Error{};function de(e,n){let r=e.parse(n.trim());if(r===void 0)throw new fe(`${e.title} must be ${e.wants}, but is \u201C${n}\u201D.`);return r}function An(){let e=P().chains.map(({id:n})=>n);return{title:"The chain",wants:`one that is indexed here (${e.join(", ")})`,parse:n=>e.find(r=>`${r}`===n)}}var io=e=>({title:e,wants:"a date such as 2026-11-30",parse:n=>/^(19[7-9]|20\d)\d-/.test(n)&&On(dt(n).startOf("second"))||void 0}),ja={title:"The range",wants:`one of ${Object.keys(an).join(", ")}`,parse:e=>Jt(e)?e:void 0};function Ha(e,n){if(!e.since&&!e.until){let o=e.range?de(ja,e.range):n;return{span:ln(o),range:o}}let r=e.since&&de(io("The start"),e.since),s=e.until&&de(io("The end"),e.until);if(r&&s&&r>=s)throw new fe("Its range ends before it begins.");return{span:{since:r||void 0,until:s||void 0}}}function B({fixed:e={},usual:n="30d",names:r=ao,isKept:s}={}){let o=ue().query,a=An(),{projects:l,chains:u}=P(),c=r.filter(b=>!(b in e)),i=c.filter(b=>o[b]),d=Object.fromEntries(i.map(b=>[b,de(Ge[b],o[b]??"")]));if(d.project&&!l.includes(d.project))throw new fe(`There is no project \u201C${d.project}\u201D. The projects are ${l.join(", ")}.`);let m=e.chainIds??o.chain?.split(",").map(b=>de(a,b)),{span:p,range:g}=n?Ha(o,n):{span:{},range:void 0},C=n&&!s?u[0]?.droppedBefore:void 0,$=()=>C&&(p.since??"")<C;$()&&!o.range&&!o.since&&!o.until&&([p,g]=[{since:C},void 0]);let I={chainIds:m,...p,...d,...e},x=$()&&ze(C);return{where:I,range:g,free:c,set:i,droppedBefore:x,hasChain:!e.chainIds,hasTime:n!==null}}function j(e,n){let r=Object.entries(n).filter(s=>!!s[1]);return r.length?`${e}?${new URLSearchParams(r)}`:e}function $e(){let{chain:e,range:n,since:r,until:s}=ue().query;return{chain:e,range:n,since:r,until:s}}var ze=e=>e&&ct(e)?e.slice(0,10):e||void 0;function Ye(){let{range:e="30d"}=ue().query,n=[...Jt(e)?[e]:[],"all"];return(r,{chainIds:s,since:o,until:a,...l},u={})=>{let c=n.find(m=>ln(m).since==o&&ln(m).until==a),i=c?{range:c}:{since:ze(o),until:ze(a)},d=Object.fromEntries(Object.entries(l).map(([m,p])=>[m,p?.toString()]));return j(r,{chain:s?.toString(),...i,...d,...u})}}var lo=e=>e==="after"||e==="page";function z(){let{path:e,query:n,route:r}=ue(),s=o=>{let a=Object.keys(o).every(lo),l=Object.entries(n).filter(([u])=>a||!lo(u));return j(e,{...Object.fromEntries(l),...o})};return{query:n,link:s,change:o=>r(s(o))}}function ye(e,n){let r=ue().query[e],s=n.find(o=>o===(r||n[0]));if(s===void 0)throw new fe(`Its \u201C${e}\u201D must be one of ${n.join(", ")}, but is \u201C${r}\u201D.`);return s}function Xt({asked:e}){return e.error?e.error instanceof He&&e.error.code==="DROPPED"?t("p",{class:"state",children:"This needs operations that have been dropped."}):t("p",{class:"notice alarm",role:"alert",children:[e.data?t("b",{children:"Not up to date. "}):"",e.error.message," ",t("button",{onClick:e.retry,children:"Try again"})]}):null}function Ka({problems:e}){return e.length?t("details",{class:"incomplete",children:[t("summary",{children:"Not complete: see why"}),e.map(n=>t("p",{children:n}))]}):null}function Q({title:e,half:n,tools:r,asked:s,children:o,footer:a}){let l=["panel",n&&"half",s.error&&"stale"].filter(Boolean).join(" ");return t("section",{class:l,"aria-label":e,"aria-busy":s.isBusy,children:[t("header",{children:[t("h2",{children:e}),r,t("a",{class:"quiet",href:s.playground,"aria-label":`Open the query of ${e}`,children:"Query"})]}),t(Xt,{asked:s}),t(Ka,{problems:s.problems}),t("div",{class:"body",children:s.data?o(s.data):!s.error&&t("p",{class:"state",children:"Loading\u2026"})}),a]})}var mo=Ia(po(),1);var ri=y(`
  query Labels($addresses: [Address!]!) {
    labels(addresses: $addresses) {
      chainId
      address
      name
    }
  }
`),si=new mo.default(async e=>{let{data:n}=await we(ri,{addresses:[...e]});return e.map(r=>n.labels.filter(s=>s.address===r))},{cache:!1,maxBatchSize:1e3,batchScheduleFn:e=>setTimeout(e,10)});function xe(e,n){let{data:r=[]}=wn({queryKey:["labels",e],queryFn:()=>si.load(e),enabled:e.length===42,staleTime:3e5,retry:!0});return(r.find(s=>s.chainId===n)??r.find(s=>!s.chainId||!n))?.name}var pt=e=>e==="factory"?"factories":`${e}s`;function xn(e,n,r){return e==="wallet"||e==="operation"||e==="bundle"?`/${pt(e)}/${n}`:`/${pt(e)}/${r??"all"}/${n}`}var mt=()=>t("span",{class:"faint",children:"\u2013"}),ho=({path:e})=>t("svg",{viewBox:"0 0 16 16","aria-hidden":"true",children:t("path",{d:e})});function Tn({text:e,what:n,children:r}){let[s,o]=se(!1);async function a(){try{await navigator.clipboard.writeText(e),o(!0),setTimeout(()=>o(!1),1500)}catch{prompt("Copy it from here:",e)}}return t("button",{class:"icon","aria-label":s?"Copied":`Copy ${n}`,"data-copies":e,onClick:a,children:[t(ho,{path:s?"M2 9l4 4 8-10":"M6 6h8v8H6zM3 10H2V2h8v1"}),r]})}function T({id:e,kind:n,chainId:r,whole:s,link:o}){let a=xe(e??"",r),{byId:l,keyProject:u}=P(),c=l(r)?.explorer,i=$e();if(!e)return t(mt,{});let d=n&&n!=="transaction"&&!s?j(xn(n,e,r),i):void 0,p=u&&(n==="wallet"||n==="paymaster"||n==="bundle")?n==="wallet"?j("/operations",{...i,sender:e}):void 0:o??d,g={title:e,class:s||!a?"mono":void 0,children:t("bdi",{children:s?e:a??_e(e)})};return t("span",{class:"name",children:[p?t("a",{href:p,...g}):t("span",{...g}),!(p&&a)&&t(Tn,{text:e,what:_e(e)}),c&&!p&&n!=="operation"&&t("a",{class:"icon",href:`${c}/${e.length>42?"tx":"address"}/${e}`,target:"_blank",rel:"noreferrer","aria-label":"Open in the explorer",children:t(ho,{path:"M9 2h5v5M14 2L7 9M12 10v4H2V4h4"})})]})}function G({wei:e,chainId:n,exact:r}){let{coinOf:s,inCoinsOf:o,decimalsOf:a}=P();if(e==null)return t(mt,{});let l=s(n);return t("span",{title:`${e} wei`,children:r?`${Hn(e,a(n))} ${l}`:Ar(e,o(n,e),l)})}function Je({amount:e,units:n,symbol:r,exact:s}){if(e===null)return t(mt,{});let o=`${BigInt(e).toLocaleString("en-US")} smallest units`;return n===null?t(f,{children:o}):t("span",{title:o,children:[s?n:Fe(Number(n))," ",t("bdi",{children:r??"tokens"})]})}function Ze({time:e}){if(!e)return t(mt,{});let n=(Date.now()-Date.parse(e))/1e3,r=n>-60&&n<86400;return t("time",{dateTime:e,title:ne(e),children:r?n<5?"just now":`${qe(n)} ago`:ne(e)})}var H=({id:e})=>t(f,{children:P().nameOf(e)});function F({tone:e="plain",children:n}){return t("span",{class:`badge ${e}`,children:n})}function Re({of:e}){let n=Object.entries(e).filter(([,r])=>r!=null&&r!==!1);return t("dl",{class:"facts",children:n.map(([r,s])=>[t("dt",{children:r}),t("dd",{children:s})])})}function U({title:e,children:n}){return X(()=>{document.title=`${e} \xB7 opscope`},[e]),t("div",{class:"heading",children:[t("h1",{children:t("bdi",{children:e})}),n]})}function Ne({of:e}){let n=r=>r.split("?")[0]?.toLowerCase()===location.pathname.toLowerCase();return t("nav",{class:"tabs","aria-label":"Parts of this page",children:Object.entries(e).map(([r,s])=>t("a",{href:s,"aria-current":n(s)?"page":void 0,children:r}))})}function rr({label:e,value:n,choices:r,choose:s}){return t("select",{"aria-label":e,value:n,onChange:o=>s(o.currentTarget.value),children:r.map(([o,a])=>t("option",{value:o,children:a},o))})}function te({name:e,...n}){let{change:r}=z();return t(rr,{...n,choose:s=>r({[e]:s})})}function oi(){let{chains:e,nameOf:n}=P(),{chain:r=""}=z().query,s=[...new Set([...e.map(({id:l})=>`${l}`),r])].filter(Boolean),o=l=>l.split(",").map(Number).map(n).join(", "),a=s.map(l=>[l,o(l)]);return t(te,{name:"chain",label:"Chain",value:r,choices:[["","All chains"],...a]})}function ai({filter:{where:e}}){let{change:n}=z(),r=o=>{o.preventDefault();let[a,l]=[...new FormData(o.currentTarget).values()].map(String),[u,c]=a&&l&&a>l?[l,a]:[a,l];n({range:u||c?"":"all",since:u,until:c&&ze(Pn(c,"DAY"))})},s={type:"date",min:"1970-01-01",max:"2098-12-31"};return t("form",{class:"choices",onSubmit:r,children:[t("input",{...s,name:"first","aria-label":"First day",defaultValue:e.since?.slice(0,10)}),"to",t("input",{...s,name:"last","aria-label":"Last day",defaultValue:e.until?Zt(e.until):""}),t("button",{children:"Apply"})]},Te(e))}function ii({filter:e}){let{change:n}=z(),{since:r,until:s}=e.where,o=Object.entries(an).map(([u,[c]])=>[u,c]),a=new Date().toISOString().slice(0,10),l=u=>n(u?{range:u,since:"",until:""}:{range:u,since:ze(r)??a,until:ze(s)});return t(f,{children:[t(rr,{label:"Range",value:e.range??"",choices:[...o,["","Other dates\u2026"]],choose:l}),!e.range&&t(ai,{filter:e}),(r||s)&&t("span",{class:"faint",children:[Te(e.where),", UTC"]})]})}function sr({name:e,title:n,children:r}){let{link:s}=z();return t("span",{class:"chip",children:[t("span",{children:[t("span",{class:"faint",children:n})," ",t("bdi",{children:r})]}),t("a",{href:s({[e]:""}),"aria-label":`Remove the filter ${n}`,children:"\xD7"})]})}function li({name:e,text:n}){let{title:r,choices:s}=Ge[e],o=xe(/^0x[0-9a-f]{40}$/.test(n)?n:""),a=s&&n.split(",").map(l=>s[l]??l);return t(sr,{name:e,title:r,children:t("span",{title:n,children:a?.join(", ")??o??(/^0x.{40}/.test(n)?_e(n):n)})})}function ui({names:e}){let{change:n}=z(),{projects:r}=P(),[s,o]=se(),a=s&&Ge[s],l=s==="project"?r.map(i=>[i,i]):a?.choices&&Object.entries(a.choices),u=i=>{i.preventDefault();let d=i.currentTarget;s&&(n({[s]:a?.parse(`${new FormData(d).get("value")}`.trim())?.toString()}),o(void 0),d.querySelector("select")?.focus())},c=i=>i.setCustomValidity(a?.parse(i.value.trim())===void 0?`Enter ${a?.wants}.`:"");return t("form",{class:"choices",onSubmit:u,children:[t(rr,{label:"Add a filter",value:s??"",choices:[["","Add a filter\u2026"],...e.map(i=>[i,Ge[i].title])],choose:i=>o(e.find(d=>d===i))}),a&&l&&t("select",{name:"value","aria-label":a.title,children:l.map(([i,d])=>t("option",{value:i,children:d}))},s),a&&!l&&t("input",{name:"value","aria-label":a.title,placeholder:a.wants,required:!0,onInput:i=>c(i.currentTarget)},s),a&&t("button",{class:"primary",children:"Add"})]})}function N({filter:e,children:n}){let{chains:r}=P(),{link:s}=z();return t("div",{class:"controls",role:"group","aria-label":"Filter",children:[e.hasChain&&r.length>1&&t(oi,{}),e.hasTime&&t(ii,{filter:e}),n,e.set.map(o=>t(li,{name:o,text:`${e.where[o]}`},o)),e.free.length>0&&t(ui,{names:e.free}),e.droppedBefore&&t("p",{class:"notice",children:["Operations before ",e.droppedBefore," have been dropped (--keep). Some daily totals still count them, but no list has them. ",t("a",{href:s({range:"",since:e.droppedBefore,until:""}),children:"Start on that day"})]})]})}var ci=y(`
  subscription Live($where: OperationFilter) {
    changes(where: $where) {
      __typename
    }
  }
`),di=xr({url:`${location.origin.replace(/^http/,"ws")}/graphql`,connectionParams:()=>Vn.header(),retryAttempts:0}),pi=1e3,mi=5e3;function fo(e,n){let[r,s]=se(0),[o,a]=se(!1);return X(()=>{if(!e)return;let l,u=()=>{l=void 0,document.hidden||n()},c=()=>{a(!1),clearTimeout(l),l=window.setTimeout(()=>s(r+1),mi)},i=!0,d=di.subscribe({query:`${ci}`,variables:{where:e}},{next({errors:m}){a(!m),l??=window.setTimeout(u,pi)},error:()=>i&&c(),complete:()=>i&&c()});return()=>{i=!1,d(),clearTimeout(l)}},[JSON.stringify(e),r]),o}var Rn=2e5,Ue=1e3;function hi(e,{chainIds:n,since:r,until:s,...o}){let a=(r||s)&&Te({since:r,until:s}).replace("now",new Date().toISOString().slice(0,10)),u=Object.entries({chain:n,...o}).filter(([,c])=>c!=null).map(([c,i])=>`${c} ${`${i}`.replace(/^(0x.{8}).+/,"$1")}`);return[e,...u,a].filter(Boolean).join(" ").slice(0,200)}var fi=`An export holds up to ${R(Rn)} rows, and this has more. Narrow it, or use opscope sql.`;function me({title:e,about:n,columns:r,read:s}){let[o,a]=se({}),l=le(null);X(()=>()=>l.current?.abort(),[]);let u=d=>Object.assign({},...r.map(m=>m.csv?.(d)));async function c(d){let m=[],[p,g,C]=[0,!0,0];for await(let{rows:$,problems:I,total:x}of s(d)){let b=$.map(u);if(!p&&b[0]&&m.push(Pt([Object.keys(b[0])])),m.push(Pt(b.map(Object.values))),p+=$.length,C=x??C,g&&=I.length===0,Math.max(p,C)>Rn)throw new Error(fi);a({progress:`${R(p)}${C?` of ${R(C)}`:""} rows`})}if(!p)throw new Error("There are no rows to export.");Tr(`${hi(e,n??{})}${g?"":" partial"}`,m)}function i(){if(o.progress)return l.current?.abort();let{signal:d}=l.current=new AbortController;a({progress:"Starting\u2026"}),c(d).then(()=>a({}),m=>a(d.aborted?{}:{error:`No file was saved. ${jn(m)}`}))}return t(f,{children:[t("span",{class:o.error?"bad":"faint",role:"status",children:o.error??o.progress}),t("button",{class:"quiet","aria-label":o.progress?"Stop the export":`Export ${e} as CSV`,title:`All rows, up to ${R(Rn)}`,onClick:i,children:o.progress?"Stop":"CSV"})]})}function yi({title:e,sort:n,style:r}){let s=n?.order&&(n.order==="ascending"?" \u2191":" \u2193");return t("th",{scope:"col",class:n?`sorts ${r}`:r,"aria-sort":n?.order,children:n?t("a",{href:n.link,children:e+(s??"")}):e})}function ae({rows:e,keyOf:n,totals:r,empty:s="Nothing matches.",...o}){if(!e.length)return t("p",{class:"state",children:s});let a=o.columns.filter(c=>c.show),l=a.filter(c=>c.about),u=(c,i)=>t("tr",{children:a.map(({title:d,style:m,show:p})=>t("td",{class:m,"data-title":d,children:p?.(c)}))},n?.(c)??i);return t(f,{children:[t("div",{class:"scroll",tabIndex:0,children:t("table",{class:a.length>3?"cards":void 0,children:[t("thead",{children:t("tr",{children:a.map(yi)})}),t("tbody",{children:e.map(u)}),r&&t("tfoot",{children:r.map(u)})]})}),l.length>0&&t("details",{class:"about",children:[t("summary",{children:"What these count"}),l.map(({title:c,about:i})=>t("p",{children:[t("b",{children:[c,":"]})," ",i]}))]})]})}var En=e=>e.toLowerCase().replace(/\W+/g,"_"),Y={title:"Chain",show:e=>t(H,{id:e.chainId}),csv:e=>({chain_id:e.chainId})};function w(e,n,r){return{title:e,style:r,show:s=>t("bdi",{children:n(s)??"\u2013"}),csv:s=>({[En(e)]:n(s)})}}function ie(e,n){return{...w(e,n,"number"),show:r=>R(n(r))}}function pe(e,n){return{...w(e,n),show:r=>t(Ze,{time:n(r)})}}function D(e,n,r,s="\u2013"){let o=a=>r(a)?t(T,{id:r(a),kind:n,chainId:a.chainId}):t("span",{class:"faint",children:s});return{...w(e,r),show:o}}function q(e,n,r=!1){return{title:e,style:"number",show:s=>t(G,{wei:n(s),chainId:s.chainId,exact:r}),csv:s=>({[`${En(e)}_wei`]:n(s)})}}function ht(e,n){let r=s=>{let o=n(s);return o===null?t("span",{class:"faint",children:"Unknown"}):t("span",{class:o<0?"bad":"",children:be(o)})};return{...w(e,n,"number"),show:r}}y(`
  fragment Place on PageInfo {
    hasNextPage
    endCursor
    pinCursor
  }
`);function L({rows:e,...n}){let{data:r,problems:s}=n.asked,o=r?e(r):[],a=[n.tools,o.length>0&&t(me,{...n,read:()=>[{rows:o,problems:s}]})];return t(Q,{...n,tools:a,children:()=>t(ae,{...n,rows:o})})}function or({steps:e,children:n}){let r=le(!1);return r.current||=e.some(([,s])=>s),t("div",{class:"pager",children:[t("span",{class:"faint",children:n}),r.current&&e.map(([s,o])=>t("button",{"aria-disabled":!o,onClick:o||void 0,children:s}))]})}var yo=new Map;function he(e){let n=JSON.stringify([e.title,e.variables]);return t(gi,{name:n,...e},n)}function gi(e){let{name:n,question:r,keyOf:s,size:o=25}=e,{query:a,change:l}=z(),{wasPush:u}=ue(),[c,i]=se(u?void 0:yo.get(n)),{after:d}=a,m=Me=>({...e.variables,first:o,counts:!1,...Me}),p=()=>{Cn.invalidateQueries({queryKey:[`${r}`,e.variables]},{cancelRefetch:!1})},g=fo(e.live,p)?15e3:3e3,C=v(r,m({}),{everyMs:g,enabled:!d}),$=C.data?.page.pageInfo.pinCursor??void 0,I=!d&&(!c||c===$),x=v(r,m({after:d??c}),{everyMs:d?15e3:g,enabled:!I}),b=le(C),h=I?C:x,S=h.isBusy?{...h,data:b.current.data}:b.current=h,A=v(r,m({first:0,counts:!0}),{everyMs:g});X(()=>{!c&&!d&&C.isFresh&&i($)},[c,d,$,C.isFresh]),X(()=>{c&&yo.set(n,c)},[c]);let k=new Set(S.data?.page.nodes.map(s)),E=d||S.isBusy?[]:C.data?.page.nodes??[],re=E.findIndex(Me=>k.has(s(Me))),K=re<0?E.length:re,Oe=re<0&&C.data?.page.pageInfo.hasNextPage,Z=d?sessionStorage.getItem(n+d):null,Mn=S.isBusy?void 0:S.data?.page.pageInfo,It=()=>{sessionStorage.setItem(n+Mn?.endCursor,d??""),l({after:Mn?.endCursor??""})},wa=[[d&&Z===null?"Newest":"Newer",!!d&&(()=>l({after:Z??""}))],["Older",Mn?.hasNextPage&&It]];async function*$a(Me){for(let Wn;Wn!==null;){let{data:_n,problems:va}=await we(r,m({first:Ue,after:Wn,counts:!Wn}),Me);yield{rows:_n.page.nodes,total:_n.page.totalCount,problems:va},Wn=_n.page.pageInfo.hasNextPage?_n.page.pageInfo.endCursor:null}}let wr=A.data?.page.totalCount,Ca=[wr!==void 0&&t("span",{class:"total faint",children:[R(wr)," in all"]}),t("span",{class:"news",role:"status",children:K>0&&t("button",{class:"primary",onClick:()=>i($),children:[K,Oe&&"+"," new"]})}),e.tools,t(me,{...e,about:e.about??e.variables.where,read:$a})];return t(Q,{...e,tools:Ca,asked:S,footer:t(or,{steps:wa}),children:({page:Me})=>t(ae,{...e,rows:Me.nodes})})}y(`
  fragment AlertRow on Alert {
    id
    chainId
    paymaster
    entryPoint
    project
    kind
    severity
    message
    firedAt
    resolvedAt
    silencedUntil
  }

  fragment DepositRow on Deposit {
    entryPoint
    entryPointVersion
    balance
    burnPerDay
    runwayDays
    emptyAt
    note
    topUp
    topUpDays
    burstLeftOut
  }

  fragment Deposits on Paymaster {
    chainId
    address
    watched
    deposits {
      ...DepositRow
    }
  }
`);var ft=y(`
  query AllDeposits($chainIds: [ChainID!]) {
    paymasters(chainIds: $chainIds) {
      ...Deposits
    }
    alerts(where: { open: true }, first: 1000) {
      nodes {
        ...AlertRow
      }
    }
  }
`),bo=y(`
  query OwnDeposits($chainId: ChainID!, $address: Address!) {
    paymaster(chainId: $chainId, address: $address) {
      ...Deposits
    }
    alerts(where: { open: true }, first: 1000) {
      nodes {
        ...AlertRow
      }
    }
  }
`),Qe=e=>e.severity==="critical"?"bad":"warn",go=["bad","warn","plain","good"],yt=(e,n)=>go.indexOf(e.tone)-go.indexOf(n.tone),Fn=e=>[...e].sort((n,r)=>yt({tone:Qe(n)},{tone:Qe(r)})),ar=(e,{chainId:n,address:r})=>(e.chainId||n)===n&&(e.paymaster??r)===r,[bi,wi]=[14,3];function $i(e,n,r){let{entryPoint:s,runwayDays:o}=n,a=r.filter(m=>ar(m,e)&&(m.entryPoint??s)===s),l=Fn(a.filter(m=>m.paymaster)),u=o!==null&&o<bi,c=o===null||a.some(m=>!m.project)?"plain":"good";u&&(c=!e.watched&&o<wi?"bad":"warn"),l[0]&&(c=Qe(l[0]));let i=l.filter(m=>m.entryPoint),d=`${e.chainId} ${e.address} ${s}`;return{...e,...n,key:d,tone:c,alerts:l,own:i,isShort:u,isAtRisk:u||i.length>0}}function un(e,n){return e.flatMap(s=>s.deposits.map(o=>$i(s,o,n))).sort((s,o)=>yt(s,o)||(s.runwayDays??1e9)-(o.runwayDays??1e9))}var qn=e=>e.entryPointVersion?`v${e.entryPointVersion}`:_e(e.entryPoint),Ci={young:"Too new to tell",idle:"Idle",behind:"The index is behind","balance-unknown":"Balance unknown"},ir=({runwayDays:e,note:n})=>e===null?Ci[n??""]??n:qe(e*86400),$o=({alert:e})=>t(F,{tone:e.resolvedAt?"plain":Qe(e),children:[e.resolvedAt?`Was ${e.severity}`:oe(e.severity),e.silencedUntil&&", silenced"]}),Co=({alert:e})=>t(F,{tone:Qe(e),children:[oe(e.severity),": ",oe(e.kind).toLowerCase(),e.silencedUntil&&", silenced"]});function vi({of:e,wei:n,isOpen:r}){let{chainId:s,address:o,entryPoint:a,burstLeftOut:l}=e,{decimalsOf:u,coinOf:c}=P(),i=Hn(n,u(s)),d=t("b",{title:`${n} wei`,children:`${i} ${c(s)}`}),m=`0xb760faf9${o.slice(2).padStart(64,"0")}`,p=`cast send ${a} 'depositTo(address)' ${o} --value ${i}ether --chain ${s}`;return t("details",{class:"top-up",open:r,children:[t("summary",{children:["Send ",d]}),t(Re,{of:{Amount:[d,t(Tn,{text:i,what:"the amount"})],"To the EntryPoint":t(T,{whole:!0,id:a,chainId:s}),"By the call":[t("code",{children:["depositTo(",o,")"]}),t(Tn,{text:m,what:"the calldata",children:"Calldata"}),t(Tn,{text:p,what:"a command for cast",children:"For cast"})]}}),t("p",{class:"faint",children:["That lasts ",e.topUpDays," days or more at the usual rate",e.watched&&", and makes the balance at least twice its minimum","."," ",l&&["A burst of ",t(G,{wei:l,chainId:s})," is left out. "],"A plain transfer to the EntryPoint, without that call, does not reach this deposit."]})]})}var wo=e=>["low-balance","low-runway"].includes(e.kind);function ki({deposit:e,isOpen:n}){let{chainId:r,topUp:s,own:o}=e,a=e.isShort?"At its usual rate it needs no top-up, so see who is spending.":"It needs no top-up now. The alert resolves at one of the next checks.";return t("li",{class:e.tone,children:[t("h3",{children:[o.map(l=>t(Co,{alert:l})),!o.length&&t(F,{tone:e.tone,children:"Short runway"}),t(T,{id:e.address,kind:"paymaster",chainId:r}),t("span",{class:"faint",children:[t(H,{id:r}),", EntryPoint ",qn(e)]}),t("span",{children:["Balance ",t("b",{children:t(G,{wei:e.balance,chainId:r})}),", runway ",t("b",{children:ir(e)})]})]}),o.map(l=>(s===null||!wo(l))&&t("p",{children:l.message})),s!==null&&s!=="0"&&t(vi,{of:e,wei:s,isOpen:n}),s==="0"&&(e.isShort||o.some(wo))&&t("p",{children:a})]})}function Ii({alert:e}){return t("li",{class:Qe(e),children:[t("h3",{children:[t(Co,{alert:e}),e.paymaster&&t(T,{id:e.paymaster,kind:"paymaster",chainId:e.chainId}),t("span",{class:"faint",children:[e.chainId>0&&[t(H,{id:e.chainId}),", "],"fired ",t(Ze,{time:e.firedAt})]})]}),t("p",{children:e.message})]})}function lr({deposits:e,alerts:n,most:r=1/0}){let s=e.filter(u=>u.isAtRisk),o=Fn(n).filter(u=>!s.some(({own:c})=>c.includes(u))),a=[...s.slice(0,r).map((u,c)=>({tone:u.tone,item:t(ki,{deposit:u,isOpen:c===0},u.key)})),...o.slice(0,r).map(u=>({tone:Qe(u),item:t(Ii,{alert:u},u.id)}))].sort(yt),l=s.length+o.length-a.length;return a.length?t(f,{children:[t("ul",{class:"risks",children:a.map(({item:u})=>u)}),l>0&&t("p",{class:"more",children:[l," more: see ",t("a",{href:"/alerts",children:"all alerts"})," and ",t("a",{href:"/paymasters",children:"all deposits"}),"."]})]}):t("p",{class:"state",children:"No alert is open, and no deposit is known to be short."})}function vo(){let e=v(ft,{},{everyMs:5e3}),n=e.data?.paymasters.filter(r=>r.watched)??[];return e.data&&!n.length&&!e.data.alerts.nodes.length?null:t(Q,{title:"Needs attention",asked:{...e,problems:[]},children:({alerts:r})=>t(lr,{deposits:un(n,r.nodes),alerts:r.nodes,most:4})})}var ko=y(`
  query Alerts($where: AlertFilter, $first: Int!, $after: String, $counts: Boolean!) {
    page: alerts(where: $where, first: $first, after: $after) {
      totalCount @include(if: $counts)
      nodes {
        ...AlertRow
      }
      pageInfo {
        ...Place
      }
    }
  }
`),Si=y(`
  query Silences {
    silences {
      id
      kind
      paymaster
      project
      chainId
      comment
      endsAt
    }
  }
`),Oi=[w("Until",e=>ne(e.endsAt)),w("Kind",e=>e.kind?oe(e.kind):"Any"),D("Paymaster",void 0,e=>e.paymaster,"Any"),w("Project",e=>e.project??"Any"),{title:"Chain",show:({chainId:e})=>e?t(H,{id:e}):"Any"},w("Comment",e=>e.comment,"prose"),{title:"To end it",show:({id:e})=>t("code",{children:["opscope alerts unsilence ",e]})}];function Di(){let e=v(Si,{},{everyMs:5e3});return e.data?.silences.length===0?null:t(L,{title:"Silences",asked:e,rows:n=>n.silences,columns:Oi})}function Io(){let{keyProject:e}=P(),n=B({usual:null,names:["paymaster"]}),{query:r,link:s}=z(),o=ye("severity",["","critical","warning"]),{paymaster:a}=n.where,u={chainIds:n.where.chainIds&&[n.where.chainIds,0].flat(),paymaster:a,kind:r.kind||void 0,severity:o||void 0},c=v(ko,{where:{...u,open:!0},first:1e3,counts:!1},{everyMs:5e3}),i=[{...w("Severity",d=>d.severity),show:d=>t($o,{alert:d})},{...w("Kind",d=>d.kind),show:({kind:d})=>t("a",{href:s({kind:d}),children:oe(d)})},D("Paymaster","paymaster",d=>d.paymaster),{...Y,show:({chainId:d})=>d?t(H,{id:d}):"All"},pe("Fired",d=>d.firedAt),w("Message",d=>d.message,"prose")];return t(f,{children:[t(U,{title:"Alerts",children:t("span",{class:"faint",children:e?"On your caps":"On the paymasters of --watch and of the config file"})}),t(N,{filter:n,children:[t(te,{name:"severity",label:"Severity",value:o,choices:[["","Any severity"],["critical","Critical"],["warning","Warning"]]}),u.kind&&t(sr,{name:"kind",title:"Kind",children:oe(u.kind)})]}),t(L,{title:"Open alerts",asked:c,about:u,rows:({page:d})=>Fn(d.nodes),keyOf:d=>d.id,columns:i,empty:"None is open."}),c.data&&!e&&t(Di,{}),c.data&&t(he,{title:"Resolved alerts",question:ko,variables:{where:{...u,open:!1}},keyOf:d=>d.id+d.firedAt,columns:i.toSpliced(5,0,pe("Resolved",d=>d.resolvedAt)),empty:"None has resolved."})]})}function ur(){let e=$e();return t(Ne,{of:{Wallets:j("/wallets",e),"EIP-7702":j("/wallets/delegations",e)}})}var Pi=y(`
  query Authorizations($where: TimeFilter, $interval: Interval) {
    authorizationStats(where: $where, interval: $interval) {
      start
      chainId
      authorizations
      proven
      invalid
      accounts
    }
  }
`),Ai=y(`
  query Delegates($chainIds: [ChainID!]) {
    delegates(chainIds: $chainIds) {
      chainId
      address
      accounts
      provenAccounts
      erc4337Accounts
    }
  }
`),xi=[w("From",e=>e.start?.slice(0,16).replace("T"," ")),Y,ie("Authorizations",e=>e.authorizations),{...ie("Not proven",e=>e.authorizations-e.proven-e.invalid),about:"a chain skips one with a stale nonce and logs nothing, so these may have had no effect."},ie("Invalid",e=>e.invalid),ie("Accounts",e=>e.accounts)],Ti=[D("Delegate",void 0,e=>e.address),Y,ie("Accounts",e=>e.accounts),ie("Proven",e=>e.provenAccounts),ie("Use ERC-4337",e=>e.erc4337Accounts)];function So(){let e=B({names:[]}),{chainIds:n,since:r,until:s}=e.where,o={chainIds:n,since:r,until:s},a=v(Pi,{where:o,interval:Dn(o)}),l=v(Ai,{chainIds:n},{everyMs:6e4}),u="None was found. They are looked for only with --authorizations.";return t(f,{children:[t(U,{title:"Wallets"}),t(ur,{}),t(N,{filter:e}),t(L,{title:"The 50 most used delegates, now",asked:l,rows:c=>c.delegates,columns:Ti,empty:u}),t(L,{title:"Authorizations over time",asked:a,about:o,rows:c=>c.authorizationStats.filter(i=>i.authorizations>0).reverse(),columns:xi,empty:u})]})}var Ri=y(`
  query SafeEvents($address: Address!, $first: Int!, $after: String, $counts: Boolean!) {
    page: safeEvents(address: $address, first: $first, after: $after) {
      totalCount @include(if: $counts)
      nodes {
        chainId
        blockTime
        transactionHash
        relayer
        event
        subject
        number
        via
      }
      pageInfo {
        ...Place
      }
      problems
    }
  }
`),Ei=[D("Transaction","transaction",e=>e.transactionHash),pe("Time",e=>e.blockTime),Y,w("Event",e=>e.event+(e.number?` ${e.number}`:"")),D("Of",void 0,e=>e.subject??e.via),D("Relayer",void 0,e=>e.relayer)];function Oo({address:e}){return t(he,{title:"Outside operations",question:Ri,variables:{address:e},about:{sender:e},keyOf:n=>JSON.stringify(n),columns:Ei,empty:"Nothing was found. A Safe's plain transactions are looked for only with --safes."})}y(`
  fragment Difference on LineDifference {
    chainId
    project
    closed {
      operations
      billedUsd
    }
    now {
      operations
      billedUsd
    }
  }
`);function gt(){let e=Array.from({length:48},(s,o)=>fn.utc().minus({months:o}).toISODate().slice(0,7)),n=z().query.month??e[1]??"";if(!/^20\d\d-(0[1-9]|1[0-2])$/.test(n))throw new fe(`A month is written as 2026-11, not as \u201C${n}\u201D.`);let r=[...new Set([...e,n])].map(s=>[s,s]);return[n,t(te,{name:"month",label:"Month",value:n,choices:r})]}function bt({of:e,children:n}){return t(f,{children:[t("p",{children:[t(F,{tone:e.complete?"good":"bad",children:e.complete?"Complete":"Partial"})," ",t(F,{tone:e.closedAt?"good":"warn",children:e.closedAt?`Closed ${ne(e.closedAt)}`:"Not closed"})," ",n]}),e.problems.map(r=>t("p",{class:"notice alarm",children:r}))]})}var Do=({operations:e,billedUsd:n})=>`${n===null?"No price":We(Number(n))} for ${R(e)}`,Fi=[Y,w("Project",e=>e.project),w("As closed",e=>Do(e.closed),"number"),w("As it would be now",e=>Do(e.now),"number")];function wt({of:e}){return e.length?t("div",{class:"unprinted",children:[t("h3",{children:"What today's data, projects and prices would change"}),t(ae,{rows:e,columns:Fi})]}):null}var qi=y(`
  query Bill($project: String!, $month: String!) {
    bill(project: $project, month: $month, partial: true) {
      complete
      problems
      notes
      closedAt
      billedUsd
      lines {
        chainId
        paymaster
        operations
        failedOperations
        spend
        costUsd
        markupPercent
        billedUsd
      }
      differences {
        ...Difference
      }
    }
  }
`),Bi=y(`
  query BilledOperations($project: String!, $month: String!, $first: Int!, $after: String, $counts: Boolean!) {
    page: billedOperations(project: $project, month: $month, first: $first, after: $after) {
      totalCount @include(if: $counts)
      nodes {
        chainId
        blockTime
        blockNumber
        userOpHash
        sender
        paymaster
        success
        paymentType
        actualGasCost
        usdPrice
        costUsd
      }
      pageInfo {
        ...Place
      }
    }
  }
`),Po=e=>e==null?"No price":We(Number(e)),Ni=[{title:"Chain",show:({chainId:e})=>e?t(H,{id:e}):"Total"},{title:"Paymaster",show:({paymaster:e,chainId:n})=>e&&t(T,{id:e,chainId:n})},{title:"Operations",style:"number",show:e=>R(e.operations)},{title:"Of them failed",style:"number",show:e=>R(e.failedOperations)},{title:"Gas",style:"number",show:e=>e.spend&&t(G,{exact:!0,wei:e.spend,...e})},{title:"Cost",style:"number",show:({chainId:e,costUsd:n})=>e&&t("span",{title:n??void 0,children:Po(n)})},{title:"Markup",style:"number",show:({markupPercent:e})=>e&&`${e}%`},{title:"Billed",style:"number",show:e=>Po(e.billedUsd)}],Ui={title:"Operation",csv:e=>({chain_id:e.chainId,block_time:e.blockTime,block_number:e.blockNumber,user_op_hash:e.userOpHash,sender:e.sender,paymaster:e.paymaster,success:e.success,payment_type:e.paymentType.toLowerCase(),actual_gas_cost:e.actualGasCost,usd_price:e.usdPrice,cost_usd:e.costUsd})};function Qi({lines:e,billedUsd:n}){let r=s=>e.reduce((o,a)=>o+s(a),0);return{operations:r(s=>s.operations),failedOperations:r(s=>s.failedOperations),billedUsd:n}}function Ao(){let{projects:e}=P(),n=z().query.project??e[0]??"other",[r,s]=gt(),o=v(qi,{project:n,month:r},{everyMs:!1});async function*a(u){for(let c;c!==null;){let i={project:n,month:r,first:Ue,after:c,counts:!c},{page:d}=(await we(Bi,i,u)).data;yield{rows:d.nodes,total:d.totalCount,problems:o.problems},c=d.pageInfo.hasNextPage?d.pageInfo.endCursor:null}}let l=t(me,{title:`Operations of the bill ${r}`,about:{project:n},columns:[Ui],read:a});return t(f,{children:[t(U,{title:`Bill for ${n}`}),t("div",{class:"controls",children:[e.length>1&&t(te,{name:"project",label:"Project",value:n,choices:[...new Set([...e,n])].map(u=>[u,u])}),s,t("button",{onClick:()=>print(),children:"Print"})]}),t(Q,{title:`Sponsored gas in ${r}`,tools:l,asked:{...o,problems:[]},children:({bill:u})=>t("div",{class:"statement",children:[t(bt,{of:u,children:[Te(Ae({},`${r}-01T00:00:00Z`,"MONTH")),", UTC. Dollars are at each operation's time, and each line is rounded once."]}),t(ae,{rows:u.lines,totals:u.lines.length>0?[Qi(u)]:[],columns:Ni,empty:"No operation of this project was paid for."}),u.notes.map(c=>t("p",{class:"faint",children:c})),t(wt,{of:u.differences})]})})]})}y(`
  fragment OperationRow on UserOperation {
    hash
    chainId
    blockNumber
    blockTime
    transactionHash
    sender
    paymaster
    paymentType
    app
    success
    revertMessage
    actualGasCost
    costUsd
    summary
  }
`);var Li=y(`
  query Operations($where: OperationFilter, $first: Int!, $after: String, $counts: Boolean!) {
    page: userOperations(where: $where, first: $first, after: $after) {
      totalCount @include(if: $counts)
      nodes {
        ...OperationRow
      }
      pageInfo {
        ...Place
      }
      problems
    }
  }
`),cr=({success:e})=>t(F,{tone:e?"good":"bad",children:e?"Succeeded":"Failed"}),Mi=e=>({...e,show:void 0});function Wi(e){let n=P().isOneChain(e),r=(s,o)=>s?Mi(o):o;return[D("Operation","operation",s=>s.hash),{title:"Outcome",show:s=>t(cr,{success:s.success}),csv:({success:s})=>({success:s})},pe("Time",s=>s.blockTime),r(n,Y),r(e.sender,D("Wallet","wallet",s=>s.sender)),{...w("Summary",s=>s.summary,"prose"),show:s=>t(f,{children:[t("bdi",{children:s.summary??"\u2013"}),s.revertMessage&&t("bdi",{class:"reason bad",children:s.revertMessage})]})},r(e.app,{...D("App","app",s=>s.app),style:"minor"}),r(e.paymaster,D("Paymaster","paymaster",s=>s.paymaster,"None")),q("Gas cost",s=>s.actualGasCost),{title:"More",csv:s=>({cost_usd:s.costUsd,payment_type:s.paymentType.toLowerCase(),revert_message:s.revertMessage,block_number:s.blockNumber,transaction_hash:s.transactionHash})}]}function ge({title:e="Operations",where:n,size:r}){return t(he,{title:e,question:Li,size:r,variables:{where:n},live:n,keyOf:s=>s.hash,columns:Wi(n),empty:"No indexed operation matches. New ones appear here as they are mined."})}var dr=y(`
  query Refusals($where: RefusalFilter, $first: Int!, $after: String, $counts: Boolean!) {
    page: refusedOperations(where: $where, first: $first, after: $after) {
      totalCount @include(if: $counts)
      nodes {
        chainId
        blockTime
        transactionHash
        operationIndex
        hash
        sender
        paymaster
        atFault
        message
        cause
        mined {
          transactionHash
        }
      }
      pageInfo {
        ...Place
      }
      problems
    }
  }
`),_i=({atFault:e,message:n,cause:r})=>e===!1?"Another operation of its bundle was at fault":[n,r].filter(Boolean).join(": "),Vi=[D("Operation","operation",e=>e.hash,"Unknown"),pe("Time",e=>e.blockTime),D("Wallet","wallet",e=>e.sender),D("Paymaster","paymaster",e=>e.paymaster),D("Refused in","bundle",e=>e.transactionHash),w("At fault",e=>e.atFault===null?"Unknown":e.atFault?"Yes":"No"),w("Reason",_i,"prose"),D("Mined in","bundle",e=>e.mined?.transactionHash??null,"None indexed")];function cn({where:e}){return t(he,{title:"Refused on chain",question:dr,variables:{where:e},keyOf:n=>`${n.transactionHash} ${n.operationIndex}`,columns:Vi,empty:"None was found. They are looked for only with --reverted-bundles."})}y(`
  fragment RevertedRow on RevertedBundle {
    transactionHash
    chainId
    blockNumber
    blockTime
    bundler
    loss
    message
    cause
    fixer
    sender
    paymaster
  }
`);var ji=y(`
  query Bundle($hash: Hash!) {
    bundle(transactionHash: $hash) {
      chainId
      blockNumber
      blockTime
      bundler
      beneficiary
      revenue
      cost
      profit
      revenueUsd
      costUsd
      profitUsd
    }
    revertedBundles(where: { transactionHash: $hash }, first: 1) {
      nodes {
        ...RevertedRow
      }
    }
  }
`);function xo({id:e}){let n=de(Sn("A transaction's hash"),e),r=v(ji,{hash:n}),s=r.data?.bundle,o=r.data?.revertedBundles.nodes[0],a=s??o,l=a?.chainId,u=(i,d=null)=>[t(G,{exact:!0,wei:i,chainId:l}),d!==null&&` (${be(d)})`],c=a&&{Reason:o?.message,"That means":o?.cause,"Who must fix it":o?.fixer,"Wallet at fault":o?.sender&&t(T,{id:o.sender,kind:"wallet",chainId:l}),"Its paymaster":o?.paymaster&&t(T,{id:o.paymaster,kind:"paymaster",chainId:l}),Time:ne(a.blockTime),Block:[R(a.blockNumber)," on ",t(H,{id:l})],Bundler:t(T,{id:a.bundler,kind:"bundler",chainId:l}),"Bundler's loss":o&&u(o.loss),"Paid to":s&&t(T,{id:s.beneficiary,chainId:l}),"Its operations paid":s&&u(s.revenue,s.revenueUsd),"It cost the bundler":s&&u(s.cost,s.costUsd),Profit:s&&u(s.profit,s.profitUsd)};return t(f,{children:[t(U,{title:"Bundle",children:[o&&t(F,{tone:"bad",children:"Reverted"}),t(T,{whole:!0,id:n,chainId:l})]}),t(Q,{title:"Summary",asked:a?{...r,problems:[]}:r,children:()=>c?t(Re,{of:c}):t("p",{class:"state",children:"No indexed transaction with operations has this hash."})}),o&&t(cn,{where:{transactionHash:n}}),s&&t(ge,{where:{chainIds:[s.chainId],transactionHash:n,fromBlock:s.blockNumber,toBlock:s.blockNumber}})]})}var Hi=y(`
  query RevertedBundles($where: BundleFilter, $first: Int!, $after: String, $counts: Boolean!) {
    page: revertedBundles(where: $where, first: $first, after: $after) {
      totalCount @include(if: $counts)
      nodes {
        ...RevertedRow
      }
      pageInfo {
        ...Place
      }
      problems
    }
  }
`),Ki=[D("Bundle","bundle",e=>e.transactionHash),pe("Time",e=>e.blockTime),Y,D("Bundler","bundler",e=>e.bundler),D("Paymaster","paymaster",e=>e.paymaster),q("Loss",e=>e.loss),w("Reason",e=>e.message,"prose")];function To({where:e}){return t(he,{title:"Reverted bundles",question:Hi,variables:{where:e},keyOf:n=>n.transactionHash,columns:Ki,empty:"None was found. They are looked for only with --reverted-bundles."})}function _({where:e,and:n={},path:r="/operations",of:s,children:o}){let a=Ye(),l=o??R(s??0);return["success","hasPaymaster","paymentType","deploys","firstOperation"].some(c=>e[c]!=null&&n[c]!=null&&e[c]!==n[c])?t("span",{children:l}):t("a",{class:"figure",href:a(r,{...e,...n}),"data-count":s,children:l})}function pr({spendUsd:e,unpricedOperations:n}){return e===null?n?"No price":be(0):n?`At least ${be(e)}`:be(e)}function Le({title:e,about:n,of:r,children:s}){return t("div",{children:[t("dt",{children:e}),t("dd",{children:[s,r?.complete===!1&&t("small",{class:"warn",children:"Not complete"}),t("small",{children:n})]})]})}var Gi=y(`
  query Totals($where: OperationFilter) {
    all: operationStats(where: $where, acrossChains: true) {
      operations
      failedOperations
      sponsoredOperations
      activeWallets
      complete
      problems
    }
    fresh: operationStats(where: $where, acrossChains: true) {
      newWallets
      undecidedWallets
      complete
      problems
    }
    chains: operationStats(where: $where, orderBy: OPERATIONS) {
      chainId
      gasCost
      spend
      failedSpend
      spendUsd
      unpricedOperations
      complete
      problems
    }
  }
`);function Se({where:e,money:n="spend"}){let{nameOf:r}=P(),s=v(Gi,{where:e}),o=P().isOneChain(e);return t(Q,{title:"Totals",asked:s,children:({all:[a],fresh:[l],chains:u})=>{if(!a?.operations)return t("p",{class:"state",children:"No indexed operation matches."});let c=i=>Ie(i/a.operations);return t("dl",{class:"tiles",children:[t(Le,{title:"Operations",of:a,about:"Failed ones too",children:t(_,{where:e,of:a.operations})}),t(Le,{title:"Failed",of:a,about:`${c(a.failedOperations)}; their gas was charged`,children:t(_,{where:e,and:{success:!1},of:a.failedOperations})}),t(Le,{title:"Sponsored",of:a,about:`${c(a.sponsoredOperations)}; no token was taken`,children:t(_,{where:e,and:{paymentType:"SPONSORED"},of:a.sponsoredOperations})}),!e.sender&&t(Le,{title:"Active wallets",of:a,about:"Senders, once on each chain",children:t(_,{where:e,path:"/wallets",of:a.activeWallets})}),!e.sender&&l&&t(Le,{title:"New wallets",of:l,about:l.undecidedWallets?`${R(l.undecidedWallets)} more may be`:"By their first operation",children:t(_,{where:e,and:{firstOperation:!0},of:l.newWallets})}),u.map(i=>{let d={...e,chainIds:[i.chainId??0]},m=o?"":` on ${r(i.chainId)}`;return n==="gasCost"?t(Le,{title:`Gas cost${m}`,of:a,about:"Whoever paid",children:t(_,{where:d,children:t(G,{wei:i.gasCost,chainId:i.chainId})})}):t(f,{children:[t(Le,{title:`Spend${m}`,of:i,about:`${pr(i)}, from paymasters' deposits`,children:t(_,{where:d,and:{hasPaymaster:!0},children:t(G,{wei:i.spend,chainId:i.chainId})})}),e.paymaster&&o&&t(Le,{title:"Spend on failures",of:a,about:"Part of the spend",children:t(_,{where:d,and:{success:!1},children:t(G,{wei:i.failedSpend,chainId:i.chainId})})})]})})]})}})}var mr=y(`
  query Ranking(
    $where: OperationFilter
    $group: Group!
    $across: Boolean!
    $orderBy: Metric
    $ascending: Boolean! = false
    $first: Int!
    $skip: Int! = 0
    $whole: Boolean!
  ) {
    rows: operationStats(
      where: $where
      groupBy: [$group]
      acrossChains: $across
      orderBy: $orderBy
      ascending: $ascending
      first: $first
      skip: $skip
    ) {
      chainId
      wallet
      paymaster
      app
      factory
      bundler
      project
      walletKind
      operations
      deployments
      failedOperations @include(if: $whole)
      activeWallets @include(if: $whole)
      gasCost @skip(if: $across)
      spend @skip(if: $across)
      spendUsd
      unpricedOperations
      problems
    }
  }
`),Ro=y(`
  query WalletCount($where: OperationFilter) {
    operationStats(where: $where, acrossChains: true) {
      activeWallets
    }
  }
`),zi={wallet:{title:"Wallet",group:"WALLET",filter:"sender",kind:"wallet",path:"/wallets",byChain:!0},paymaster:{title:"Paymaster",group:"PAYMASTER",filter:"paymaster",none:"No paymaster",kind:"paymaster",path:"/paymasters/spend",byChain:!0},app:{title:"App",group:"APP",filter:"app",none:"No call known",kind:"app",path:"/apps"},factory:{title:"Factory",group:"FACTORY",filter:"walletFactory",none:"Not seen deployed",kind:"factory",path:"/factories"},bundler:{title:"Bundler",group:"BUNDLER",filter:"bundler",none:"Unknown",kind:"bundler",path:"/bundlers"},project:{title:"Project",group:"PROJECT",filter:"project"},walletKind:{title:"Wallet kind",group:"WALLET_KIND",filter:"walletKind",none:"Unknown"}};function Eo(e,n){let r=zi[e],s=Ye(),o=P().isOneChain(n),a=!o&&!r.byChain,l=h=>({...n,chainIds:h.chainId?[h.chainId]:n.chainIds,...h[e]?{[r.filter]:h[e]}:{unknown:[n.unknown??[],r.group].flat()}}),u=h=>{let S=h[e];if(!S||!r.kind)return t("bdi",{class:S?"":"faint",children:S??r.none});let A=xn(r.kind,S,h.chainId)+(e==="paymaster"?"/spend":""),k=s(A,e==="wallet"?{...n,chainIds:l(h).chainIds}:n);return t(T,{id:S,kind:r.kind,chainId:h.chainId,link:k})},c=(h,S,A,k,E)=>({title:h,about:S,style:"number",show:re=>t(_,{where:l(re),and:k,path:E,of:A(re)}),csv:re=>({[En(h)]:A(re)})}),i=(h,S,A,k)=>({...q(h,A),about:S,show:E=>t(_,{where:l(E),and:k,children:t(G,{wei:A(E),chainId:E.chainId})})}),d={hasPaymaster:!0},m={OPERATIONS:c("Operations","failed ones too.",h=>h.operations),FAILED_OPERATIONS:c("Failed","operations whose call failed.",h=>h.failedOperations,{success:!1}),ACTIVE_WALLETS:c("Wallets","senders, once on each chain.",h=>h.activeWallets,{},"/wallets"),DEPLOYMENTS:c("Deployments","operations that deployed their wallet.",h=>h.deployments,{deploys:!0}),GAS_COST:i("Gas cost","all gas that was charged, whoever paid.",h=>h.gasCost),SPEND:i("Spend","the gas that was charged to paymasters' deposits.",h=>h.spend,d),SPEND_USD:{title:"Spend in dollars",about:"the gas that was charged to paymasters' deposits, each operation at its own time.",style:"number",show:h=>t(_,{where:l(h),and:d,children:pr(h)}),csv:h=>({spend_usd:h.spendUsd,unpriced_operations:h.unpricedOperations})}},p=Object.keys(m).filter(h=>h==="ACTIVE_WALLETS"?e!=="wallet":!a||h!=="SPEND"&&h!=="GAS_COST"),g={title:r.title,show:u,csv:h=>({[En(r.title)]:h[e]})},C=a?[g]:[g,o?{...Y,show:void 0}:Y],$=h=>`${h.chainId} ${h[e]}`,I={where:n,group:r.group,across:a};async function*x(h){let S=new Set,A=e==="wallet"?(await we(Ro,{where:n},h)).data.operationStats[0]:void 0;for(let k=0,E=!0;E;k+=Ue){let{data:re,problems:K}=await we(mr,{...I,whole:!0,first:Ue,skip:k},h);yield{rows:re.rows.filter(Z=>!S.has($(Z))&&S.add($(Z))),problems:K,total:A?.activeWallets},E=re.rows.length===Ue}}let b={about:n,read:x,columns:[...C,...p.map(h=>m[h])]};return{grouping:r,isOneChain:o,across:a,metrics:m,all:p,leading:C,keyOf:$,variables:I,exported:b}}function J({title:e,by:n,where:r,order:s="OPERATIONS",money:o="SPEND"}){let{grouping:a,across:l,metrics:u,leading:c,keyOf:i,variables:d,exported:m}=Eo(n,r),p=Ye(),g=a.path?6:999,C=v(mr,{...d,orderBy:s,first:g+1,whole:!1}),$=u[s==="SPEND"?"OPERATIONS":s],I=[...c,$,u[l?"SPEND_USD":o]],x=a.path&&!!C.data?.rows.length&&t("a",{class:"more",href:p(a.path,r,{sort:s}),children:[(C.data?.rows.length??0)>g?`These are the first ${g}. See all`:"See all columns"," \u2192"]});return t(Q,{half:!0,title:e,asked:C,tools:t(me,{title:e,...m}),footer:x,children:({rows:b})=>t(ae,{rows:b.slice(0,g),columns:I,keyOf:i})})}var Bn=50;function $t({title:e,by:n,where:r}){let{isOneChain:s,metrics:o,all:a,leading:l,keyOf:u,variables:c,exported:i}=Eo(n,r),{query:d,link:m,change:p}=z(),g=Z=>s||Z!=="SPEND"&&Z!=="GAS_COST",C=ye("sort",Object.keys(o)),$=g(C)?C:"SPEND_USD",I=ye("order",["descending","ascending"]),x=Number(d.page??1),b=(x-1)*Bn;if(!Number.isInteger(x)||x<1||b>Rn)throw new fe(`There is no page \u201C${d.page}\u201D.`);let h={orderBy:$,ascending:I==="ascending",first:Bn+1,skip:b,whole:!0},S=v(mr,{...c,...h},{holds:!0}),A=v(Ro,{where:r},{enabled:n==="wallet"}).data?.operationStats,k=Z=>{let It={link:m({sort:Z,order:Z===$&&I==="descending"?"ascending":""}),order:Z===$?I:void 0};return{...o[Z],sort:g(Z)?It:void 0}},E=S.data?.rows.length??0,re=Z=>()=>p({page:Z>1?`${Z}`:""}),K=t(or,{steps:[["Previous",x>1&&re(x-1)],["Next",E>Bn&&!S.isBusy&&re(x+1)]],children:E>0&&`${R(b+1)} to ${R(b+Math.min(E,Bn))}`}),Oe=[A&&t("span",{class:"total faint",children:[R(A[0]?.activeWallets??0)," in all"]}),t("span",{class:"news"}),t(me,{title:e,...i})];return t(Q,{title:e,asked:S,tools:Oe,footer:K,children:({rows:Z})=>t(ae,{rows:Z.slice(0,Bn),columns:[...l,...a.map(k)],keyOf:u})})}function Ct({title:e,where:n,asked:r,type:s,format:o,tick:a=Pr,half:l=!0,...u}){let{route:c}=ue(),i=Ye(),d=Dn(n),m=r.data?u.points(r.data):[],p=[...new Set(m.map(({line:b})=>b))],g=p.map(b=>m.filter(({line:h})=>h===b)),C=s==="bar",$={type:s,data:{datasets:g.map((b,h)=>({label:p[h],data:b.map(({start:S,value:A})=>({x:Date.parse(S??""),y:A})),borderColor:Ve(h),backgroundColor:Ve(h),borderWidth:C?0:2,pointRadius:b.length<40?2:0,maxBarThickness:44}))},options:{interaction:{mode:"nearest",axis:"x",intersect:!1},onClick:(b,h,S)=>{let[A]=S.getElementsAtEventForMode(b.native,"nearest",{intersect:C},!1),k=A&&g[A.datasetIndex]?.[A.index];!k?.start||matchMedia("(pointer: coarse)").matches||c(i("/operations",{...n,...Ae(n,k.start,d),...k.and}))},scales:{x:{...Kn(d==="HOUR"?"hour":"day"),stacked:C},y:{stacked:C,beginAtZero:!0,ticks:{maxTicksLimit:5,callback:b=>a(Number(b))}}},plugins:{tooltip:{callbacks:{label:({dataset:b,parsed:h})=>`${b.label}: ${o(h.y??0)}`,footer:b=>b.every(h=>g[h.datasetIndex]?.[h.dataIndex]?.complete)?"":"Not complete"}}}}},I=[{title:e,csv:({start:b,line:h,value:S,complete:A})=>({start:b,line:h,value:S,complete:A})}],x=[t("span",{class:"news faint",children:["by ",d.toLowerCase()]}),t(me,{title:e,about:n,columns:I,read:()=>[{rows:m,problems:r.problems}]})];return t(Q,{half:l,title:e,asked:r,tools:x,children:()=>m.some(({value:b})=>b)?t(Gn,{config:$,about:`${e} over time. The CSV has its numbers.`},JSON.stringify(n)):t("p",{class:"state",children:"Nothing matches."})})}var Fo=y(`
  query CountSeries($where: OperationFilter, $interval: Interval) {
    buckets: operationStats(where: $where, interval: $interval) {
      start
      chainId
      operations
      sponsoredShare
      complete
      problems
    }
  }
`),Yi=y(`
  query SpendSeries($where: OperationFilter, $interval: Interval) {
    buckets: operationStats(where: $where, interval: $interval) {
      start
      chainId
      spend
      spendUsd
      unpricedOperations
      complete
      problems
    }
  }
`),Ji=y(`
  query WalletSeries($where: OperationFilter, $interval: Interval) {
    buckets: operationStats(where: $where, interval: $interval, acrossChains: true) {
      start
      activeWallets
      newWallets
      complete
      problems
    }
  }
`),vt=e=>({where:e,interval:Dn(e)}),hr=e=>({chainIds:[e??0]});function Ee({where:e,title:n="Operations",half:r}){let{nameOf:s}=P();return t(Ct,{title:n,where:e,half:r,type:"bar",format:R,asked:v(Fo,vt(e)),points:({buckets:o})=>o.map(a=>({...a,line:s(a.chainId),value:a.operations,and:hr(a.chainId)}))})}function qo({where:e}){let{nameOf:n}=P();return t(Ct,{title:"Sponsored share",where:e,type:"line",format:Ie,tick:r=>`${Math.round(100*r)}%`,asked:v(Fo,vt(e)),points:({buckets:r})=>r.map(s=>({...s,line:n(s.chainId),value:s.sponsoredShare,and:{...hr(s.chainId),paymentType:"SPONSORED"}}))})}function Bo({where:e}){return t(Ct,{title:"Active and new wallets",where:e,type:"line",format:R,asked:v(Ji,vt(e)),points:({buckets:n})=>n.flatMap(r=>[{...r,line:"Active",value:r.activeWallets},{...r,line:"New",value:r.newWallets,and:{firstOperation:!0}}])})}function dn({where:e}){let{nameOf:n,coinOf:r,inCoinsOf:s}=P(),o=v(Yi,vt(e)),a=o.data?.buckets.every(l=>l.unpricedOperations===0);return t(Ct,{title:"Sponsorship spend",where:e,type:a?"bar":"line",format:Fe,tick:Fe,asked:o,points:({buckets:l})=>l.map(u=>({...u,line:`${n(u.chainId)} (${a?"USD":r(u.chainId)})`,value:a?u.spendUsd??0:s(u.chainId,u.spend),and:{...hr(u.chainId),hasPaymaster:!0}}))})}var Zi=y(`
  query Caps($chainId: ChainID!, $address: Address!) {
    paymaster(chainId: $chainId, address: $address) {
      watched
    }
    capProgress {
      ...CapRow
    }
  }
`);y(`
  fragment CapRow on CapProgress {
    chainId
    paymaster
    project
    cap
    unit
    allowed
    used
    wallet
    complete
    problems
  }
`);var Xi=y(`
  query Violations($where: ViolationFilter, $first: Int!, $after: String, $counts: Boolean!) {
    page: policyViolations(where: $where, first: $first, after: $after) {
      totalCount @include(if: $counts)
      nodes {
        chainId
        userOpHash
        blockTime
        sender
        actualGasCost
        rules
      }
      pageInfo {
        ...Place
      }
      problems
    }
  }
`),el={operation:"Per operation","wallet-day":"Per wallet and day",day:"Per day",month:"Per month",contract:"Contract not allowed","unknown-calls":"Calls unknown"},No=e=>e.replace(/^\S+/,n=>el[n]??n).replace(" usd"," in dollars").replace(" operations"," in operations"),nl=.8,Nn=e=>Number(e.used)/(Number(e.allowed)||1);function tl({of:e}){let n=Number(e.used)>Number(e.allowed),r=n?"bad":Nn(e)>=nl?"warn":e.complete?"good":"plain";return t(f,{children:[t("progress",{class:r,value:Nn(e),"aria-label":"Used share"}),t(F,{tone:r,children:[n?"Passed: ":r==="warn"?"Near: ":"",Ie(Nn(e))]})]})}function Uo({of:e,value:n}){return e.unit==="wei"?t(G,{wei:n,chainId:e.chainId}):t(f,{children:e.unit==="usd"?be(Number(n)):`${R(Number(n))} operations`})}function rl({of:e}){let{chains:n}=P(),r=[e.complete?"":"At least ",t(Uo,{of:e,value:e.used})];if(e.cap==="operation"||e.cap==="wallet-day"&&!e.wallet)return r;let s={chainIds:e.chainId?[e.chainId]:n.filter(({testnet:o})=>!o).map(({id:o})=>o),...ln(e.cap==="month"?"this-month":"today"),...e.paymaster?{paymaster:e.paymaster}:{watched:!0},project:e.project,sender:e.wallet};return t(_,{where:s,of:e.unit==="operations"?Number(e.used):void 0,children:r})}var fr=[w("Cap",e=>No(e.cap)),w("Of",e=>(e.project??"This paymaster")+(e.chainId?"":", all chains")),{title:"Use",show:e=>t(tl,{of:e})},{title:"Used",about:"the present UTC day or month, or today's largest operation or wallet. Projects count all watched paymasters.",style:"number",show:e=>t(rl,{of:e}),csv:({used:e,allowed:n,unit:r,complete:s})=>({used:e,allowed:n,unit:r,complete:s})},{title:"Allowed",style:"number",show:e=>t(Uo,{of:e,value:e.allowed})},{...w("Wallet",e=>e.wallet),show:e=>e.wallet&&t(T,{id:e.wallet,kind:"wallet",chainId:e.chainId})}],sl=[D("Operation","operation",e=>e.userOpHash),pe("Time",e=>e.blockTime),D("Wallet","wallet",e=>e.sender),q("Gas cost",e=>e.actualGasCost),w("Broke",e=>e.rules.map(No).join(", "),"prose")];function Qo({chainId:e,address:n}){let r=v(Zi,{chainId:e,address:n}),s={chainIds:[e],paymaster:n},o=B({fixed:s,names:[]}),{since:a,until:l}=o.where,u=r.data?.paymaster.watched,c=i=>u&&(i.chainId??e)===e&&(i.paymaster??n)===n;return t(f,{children:[t(L,{title:"Caps",asked:r,about:s,rows:({capProgress:i})=>i.filter(c).sort((d,m)=>Nn(m)-Nn(d)),columns:fr,empty:"It has no caps. Set them under paymasters: in the config file."}),u&&t(f,{children:[t(N,{filter:o}),t(he,{title:"Broken policies",question:Xi,variables:{where:{...s,since:a,until:l}},keyOf:i=>i.userOpHash,columns:sl,empty:"No operation passed a cap or called a contract outside the allowed list."})]})]})}var ol=y(`
  query ProjectCaps {
    capProgress {
      ...CapRow
    }
  }
`);function Lo({project:e}){let n=B(),{where:r}=n,s=v(ol,{});return t(f,{children:[t(U,{title:e}),s.data?.capProgress.length!==0&&t(L,{title:"Caps",asked:s,about:{project:e},rows:o=>o.capProgress,columns:fr}),t(N,{filter:n}),t(Se,{where:r}),t(Ee,{where:r,title:"Operations over time"}),t(dn,{where:r}),t(ge,{title:"Latest operations",where:r,size:8}),t(J,{title:"Top apps",by:"app",where:r}),t(J,{title:"Top wallets",by:"wallet",where:r})]})}var al=y(`
  query Companies($role: Role!, $where: TimeFilter) {
    companies(role: $role, where: $where, first: 1000) {
      chainId
      company
      operations
      failedOperations
      gasCost
    }
  }
`),il=[w("Company",e=>e.company??"No known company"),Y,{...ie("Operations",e=>e.operations),about:"those of the whole UTC days that begin in the range."},ie("Failed",e=>e.failedOperations),q("Gas cost",e=>e.gasCost)];function Mo({role:e,where:{chainIds:n,since:r,until:s}}){let o={chainIds:n,since:r,until:s},a=v(al,{role:e,where:o},{holds:!0});return!a.error&&!a.data?.companies.some(({company:l})=>l)?null:t(L,{title:"By company",asked:a,about:o,rows:l=>l.companies,columns:il})}function Wo(){let e=B();return t(f,{children:[t(U,{title:"Operations"}),t(N,{filter:e}),t(Se,{where:e.where,money:"gasCost"}),t(ge,{where:e.where})]})}function _o(){let e=$e();return t(Ne,{of:{Bundlers:j("/bundlers",e),"Reverted bundles":j("/bundlers/reverted",e)}})}var ll={app:"APP",factory:"FACTORY",bundler:"BUNDLER"};function Un({kind:e}){let n=B(),r=oe(pt(e)),s=!P().keyProject;return t(f,{children:[t(U,{title:r}),e==="bundler"&&t(_o,{}),e==="wallet"&&s&&t(ur,{}),t(N,{filter:n}),t($t,{title:r,by:e,where:n.where},e),e!=="wallet"&&s&&n.set.length===0&&t(Mo,{role:ll[e],where:n.where})]})}function Vo(){let e=B({names:["bundler","entryPoint","transactionHash","fromBlock","toBlock"]});return t(f,{children:[t(U,{title:"Bundlers"}),t(_o,{}),t(N,{filter:e}),t(To,{where:e.where})]})}function kt({kind:e,chain:n,id:r}){let s=An(),o=n==="all"?void 0:de(s,n),a=de(ce("The address"),r),l={[e==="factory"?"walletFactory":e]:a,...o&&{chainIds:[o]}},u=B({fixed:l}),{where:c}=u;return t(f,{children:[t(U,{title:xe(a,o)??oe(e),children:[t(F,{children:[oe(e),o&&[" on ",t(H,{id:o})]]}),t(T,{whole:!0,id:a,chainId:o}),e==="factory"&&t("span",{class:"faint",children:"All operations of the wallets that it deployed"})]}),t(N,{filter:u}),t(Se,{where:c}),t(Ee,{where:c,title:"Operations over time",half:!1}),t(J,{title:"Who paid",by:"paymaster",where:c,money:"GAS_COST"}),t(J,{title:"Top wallets",by:"wallet",where:c,money:"GAS_COST"}),t(ge,{where:c})]})}function jo(){let e=B({fixed:{deploys:!0}}),{where:n}=e;return t(f,{children:[t(U,{title:"Deployments",children:t("span",{class:"faint",children:"The operations that deployed their wallet"})}),t(N,{filter:e}),t(Ee,{where:n,title:"Wallets deployed",half:!1}),t(J,{title:"By factory",by:"factory",where:n,order:"DEPLOYMENTS"}),t(J,{title:"By wallet kind",by:"walletKind",where:n,order:"DEPLOYMENTS"}),t(ge,{title:"Deployments",where:n})]})}var ul=y(`
  query Operation($hash: Hash!) {
    userOperation(hash: $hash) {
      chainId
      blockNumber
      blockTime
      final
      transactionHash
      entryPointVersion
      sender
      walletKind
      factory
      nonceKey
      nonceSequence
      success
      failureKind
      revertMessage
      inferredFailure
      summary
      paymentType
      paymaster
      token
      tokenAmount
      tokenSymbol
      tokenUnits
      tokenAmountUsd
      actualGasCost
      actualGasUsed
      baseFee
      priorityFeePaid
      penaltyGasMin
      penaltyGasMax
      costUsd
      bundler
      callsStatus
      calls {
        chainId
        callIndex
        target
        value
        method
        selector
        arguments
        data
        isDelegateCall
      }
      transfers {
        standard
        token
        fromAddress
        toAddress
        tokenId
        amount
        symbol
        units
      }
    }
  }
`),cl={SPONSORED:"Sponsored: the wallet paid nothing",TOKEN:"A paymaster paid, and took a token",SELF:"The wallet paid",BUNDLER:"The bundler paid: the operation had no fee"},pn=e=>BigInt(e).toLocaleString("en-US"),dl=[w("Call",e=>e.callIndex+1),D("To","app",e=>e.target),w("Method",e=>(e.method??e.selector??"None")+(e.isDelegateCall?" (delegated)":"")),q("Value",e=>e.value,!0),{...w("Input",e=>e.arguments??e.data,"prose"),show:e=>t("code",{class:"clamp",tabIndex:0,children:e.arguments??e.data})}],pl=[D("Token",void 0,e=>e.token),w("Kind",e=>e.standard.replace("erc","ERC-")+(e.tokenId?` no. ${e.tokenId}`:"")),D("From",void 0,e=>e.fromAddress),D("To",void 0,e=>e.toAddress),{title:"Amount",style:"number",show:e=>e.standard==="erc20"?t(Je,{exact:!0,...e}):pn(e.amount),csv:e=>({amount_smallest_units:e.amount})}];function ml({of:e}){return e.failureKind==="prefund-too-low"?t(f,{children:"Its gas limits covered less than it used, so its calls were undone."}):e.inferredFailure==="out-of-gas"?t(f,{children:"Inferred from its gas: it probably ran out of it."}):e.inferredFailure?t(f,{children:"Inferred from its logs: the paymaster's postOp probably reverted."}):e.failureKind!=="post-op"?t(f,{children:"Its call reverted."}):t(f,{children:["The paymaster ",t(T,{id:e.paymaster,kind:"paymaster",chainId:e.chainId})," is the cause, and not the app: its postOp reverted, which undid the calls."]})}function hl(e){let{chainId:n}=e;return{Wallet:[t(T,{id:e.sender,kind:"wallet",chainId:n})," ",e.walletKind&&t(F,{children:e.walletKind})],"Deployed it with":e.factory&&t(T,{id:e.factory,kind:"factory",chainId:n}),Time:ne(e.blockTime),Block:[R(e.blockNumber)," on ",t(H,{id:n})," ",!e.final&&t(F,{tone:"warn",children:"Not final"})],Bundle:t(T,{id:e.transactionHash,kind:"bundle",chainId:n}),EntryPoint:`v${e.entryPointVersion}`,Nonce:e.nonceSequence+(e.nonceKey==="0"?"":` of key 0x${BigInt(e.nonceKey).toString(16)}`)}}function fl({penaltyGasMin:e,penaltyGasMax:n}){return e===null||n===null?null:n==="0"?"None":`${pn(e)} to ${pn(n)}, for limits left unused`}function yl(e){let{chainId:n}=e,r=s=>s!==null&&` (${be(s)})`;return{Payment:cl[e.paymentType],Paymaster:e.paymaster&&t(T,{id:e.paymaster,kind:"paymaster",chainId:n}),"Gas cost":[t(G,{exact:!0,wei:e.actualGasCost,chainId:n}),r(e.costUsd)],"Gas used":pn(e.actualGasUsed),"Of that, penalty":fl(e),"Base fee":e.baseFee&&`${pn(e.baseFee)} wei per gas`,Tip:e.priorityFeePaid&&`${pn(e.priorityFeePaid)} wei per gas`,"Token taken":e.tokenAmount&&[t(Je,{exact:!0,amount:e.tokenAmount,units:e.tokenUnits,symbol:e.tokenSymbol}),r(e.tokenAmountUsd)],Token:e.token&&t(T,{id:e.token,chainId:n}),Bundler:t(T,{id:e.bundler,kind:"bundler",chainId:n})}}function Ho({id:e}){let n=de(Sn("An operation's hash"),e),r=v(ul,{hash:n}),s=r.data?.userOperation,o=!P().keyProject,l=!!v(dr,{where:{hash:n},first:1,counts:!1},{enabled:o}).data?.page.nodes.length,u=l?"It was sent in a bundle that reverted, which cost its payer nothing. No indexed bundle has run it.":"No indexed operation has this hash. It may not be mined yet, or be outside the indexed blocks.",c={asked:{...r,error:null,problems:[]},about:{operation:n}};return t(f,{children:[t(U,{title:"Operation",children:[s?t(cr,{success:s.success}):l&&t(F,{tone:"bad",children:"Refused"}),t(T,{whole:!0,id:n,kind:"operation"})]}),s?.summary&&t("p",{class:"lead",children:t("bdi",{children:s.summary})}),s&&!s.success&&t("p",{class:"notice alarm",children:[t("b",{children:"It failed, and its gas was still charged."})," ",t(ml,{of:s})," ",s.revertMessage?["The reason given: ",t("q",{children:t("bdi",{children:s.revertMessage})})]:"No reason was given."]}),t(Q,{half:!!s,title:"Summary",asked:r,children:()=>s?t(Re,{of:hl(s)}):t("p",{class:"state",children:u})}),s&&t(f,{children:[t(Q,{half:!0,title:"Who paid what",...c,children:()=>t(Re,{of:yl(s)})}),t(L,{...c,title:s.success?"What it did":"What it tried",rows:()=>s.calls,columns:dl,empty:s.callsStatus==="empty"?"It asked its wallet to do nothing.":"Its calls could not be decoded."}),t(L,{...c,title:"Token transfers",rows:()=>s.transfers.map(i=>({...i,chainId:s.chainId})),columns:pl,empty:"It moved no tokens."})]}),l&&t(cn,{where:{hash:n}})]})}function Ko(){let e=B(),{where:n}=e;return t(f,{children:[t(U,{title:"Overview"}),t(vo,{}),t(N,{filter:e}),t(Se,{where:n}),t(Ee,{where:n,title:"Operations over time"}),t(Bo,{where:n}),t(dn,{where:n}),t(qo,{where:n}),t(ge,{title:"Latest operations",where:n,size:8}),t(J,{title:"Top paymasters",by:"paymaster",where:{hasPaymaster:!0,...n}}),t(J,{title:"Top apps",by:"app",where:n}),t(J,{title:"Top factories",by:"factory",where:n,order:"DEPLOYMENTS"}),t(J,{title:"Top bundlers",by:"bundler",where:n}),t(bl,{where:n}),t(Cl,{ids:[n.chainIds??[]].flat()})]})}var gl=y(`
  query Retention($where: OperationFilter, $weeks: Int!) {
    retention(where: $where, weeks: $weeks) {
      start
      wallets
      active
      problems
    }
  }
`);function bl({where:e}){let n=Math.max(2,Math.min(12,Math.ceil(on(e)/7)+1)),r=Array.from({length:n-1},(o,a)=>{let l=({active:i,wallets:d})=>a+1<i.length?(i[a+1]??0)/d:null,u=i=>l(i)!==null&&t("span",{class:"cohort",style:{"--share":`${45*(l(i)??0)}%`},children:Ie(l(i))}),c=a?void 0:"the share of them that sent an operation a week later. The last week is still running.";return{...w(`Week ${a+1}`,l,"number"),show:u,about:c}}),s=[w("Week of",o=>o.start.slice(0,10)),{...w("New wallets",o=>o.wallets,"number"),about:"those whose first operation is in that week and in the range, for its last 12 weeks at most.",show:({start:o,wallets:a})=>t(_,{where:{...e,...Ae(e,o,"WEEK")},and:{firstOperation:!0},of:a})},...r];return t(L,{title:"Weekly retention",asked:v(gl,{where:e,weeks:n}),about:e,rows:o=>o.retention.filter(a=>a.wallets>0),columns:s,empty:"No wallet is known to have been new."})}var wl=e=>kn(e)?`${qe(e.lagSeconds)} behind`:vn(e)?"Loading history":"Up to date",$l=[w("Chain",e=>e.name??`Chain ${e.id}`),{title:"State",show:e=>t(F,{tone:kn(e)?"bad":vn(e)?"warn":"good",children:wl(e)})},{title:"Indexed",show:e=>[t("progress",{value:In(e),"aria-label":"Indexed share"}),Ie(In(e))]},{title:"Since",show:({indexedRanges:[e]})=>e&&(e.fromBlock?ne(e.fromTime):"The first block")},w("Head",e=>R(e.headBlock),"number"),{title:"Providers",style:"prose",show:({providers:e})=>e.map(({name:n,healthy:r})=>t("div",{children:[n," ",t(F,{tone:r?"good":"bad",children:r?"Healthy":"Failing"})]}))}];function Cl({ids:e}){let{chains:n}=P();return t("section",{class:"panel","aria-label":"Chains",children:[t("h2",{children:"The chains now"}),t("div",{class:"body",children:t(ae,{rows:n.filter(({id:r})=>!e.length||e.includes(r)),columns:$l})})]})}var vl=y(`
  query Verdicts($where: VerdictFilter, $first: Int!, $after: String, $counts: Boolean!) {
    page: verdicts(where: $where, first: $first, after: $after) {
      totalCount @include(if: $counts)
      nodes {
        askedAt
        chainId
        sender
        nonce
        project
        code
        reason
        maxCost
        outcome
        userOpHash
      }
      pageInfo {
        ...Place
      }
    }
  }
`),Qn={REFUSED:["Refused","bad"],MINED:["Mined","good"],OPEN:["Still open","warn"],UNUSED:["Never used","plain"]},kl=[pe("Asked",e=>e.askedAt),{...w("Outcome",e=>Qn[e.outcome][0]),show:e=>t(F,{tone:Qn[e.outcome][1],children:Qn[e.outcome][0]})},D("Wallet","wallet",e=>e.sender),w("Project",e=>e.project),q("Most cost",e=>e.maxCost),D("Operation","operation",e=>e.userOpHash),w("Reason",e=>e.reason,"prose")];function Go({where:e}){return t(he,{title:"Verdicts of the gate",question:vl,variables:{where:e},keyOf:n=>`${n.askedAt} ${n.chainId} ${n.sender} ${n.nonce} ${n.code} ${n.maxCost}`,columns:kl,empty:"The gate has given no such verdict."})}var Il=y(`
  query VerdictCounts($where: VerdictFilter) {
    verdictCounts(where: $where) {
      allowed
      code
      verdicts
      wallets
      lastReason
    }
  }
`),zo=y(`
  query NewWallets($chainId: ChainID!, $paymaster: Address!, $since: Time!, $until: Time, $lists: Boolean!) {
    newWallets(chainId: $chainId, paymaster: $paymaster, since: $since, until: $until) {
      app
      factory
      owner
      wallets
      operations
      spend
      addresses @include(if: $lists)
    }
  }
`),Sl=[w("Answer",e=>e.allowed?e.code?"Allowed all the same":"Allowed":"Refused"),w("Code",e=>e.code),ie("Verdicts",e=>e.verdicts),ie("Wallets",e=>e.wallets),w("Last reason",e=>e.lastReason,"prose")],Ol=[ie("Wallets",e=>e.wallets),D("App","app",e=>e.app),D("Factory","factory",e=>e.factory),D("Usual owner",void 0,e=>e.owner),ie("Operations",e=>e.operations),q("Spend",e=>e.spend)],yr=e=>`${e.app} ${e.factory}`,Yo=Object.entries(Qn).map(([e,[n]])=>[e.toLowerCase(),n]);function Jo({chainId:e,address:n}){let r=B({fixed:{chainIds:[e],paymaster:n},names:["sender"],usual:"24h"}),{since:s,until:o,sender:a}=r.where,l=ye("outcome",["all",...Yo.map(([$])=>$)]),u=l==="all"?void 0:l.toUpperCase(),c={chainIds:[e],paymaster:n,since:s,until:o,sender:a,outcome:u},i=!a&&!u,d={chainId:e,paymaster:n,since:s??"1970-01-01T00:00:00Z",until:o},m=v(Il,{where:c}),p=v(zo,{...d,lists:!1},{enabled:i});async function*g($,I){let{data:x,problems:b}=await we(zo,{...d,lists:!0},I);yield{rows:x.newWallets.find(h=>yr(h)===yr($))?.addresses??[],problems:b}}let C={title:"For denied_wallets",show:$=>t(me,{title:"New wallets",about:{...c,app:$.app,factory:$.factory},columns:[w("Wallet",I=>I)],read:I=>g($,I)})};return t(f,{children:[t(N,{filter:r,children:t(te,{name:"outcome",label:"Outcome",value:l,choices:[["all","Any outcome"],...Yo]})}),i&&t(L,{title:"New wallets, by what they share",asked:p,about:c,rows:({newWallets:$})=>$.map(I=>({...I,chainId:e})),keyOf:yr,columns:[...Ol,C],empty:"It has paid for no new wallet."}),t(L,{title:"Allowed and refused",asked:m,about:c,rows:({verdictCounts:$})=>$,columns:Sl,empty:"The gate has given no such verdict. It is off without --gate-key."}),t(Go,{where:c})]})}var Dl=y(`
  query Ledger(
    $chainId: ChainID!
    $address: Address!
    $where: LedgerFilter
    $first: Int!
    $after: String
    $counts: Boolean!
  ) {
    page: depositLedger(chainId: $chainId, address: $address, where: $where, first: $first, after: $after) {
      totalCount @include(if: $counts)
      nodes {
        kind
        blockNumber
        logIndex
        blockTime
        entryPoint
        transactionHash
        amount
        balance
        drift
      }
      pageInfo {
        ...Place
      }
      problems
    }
  }
`),Zo=["STAKE","UNLOCK","STAKE_WITHDRAWAL"],gr={moves:["All that moved money",["DEPOSIT","WITHDRAWAL","CHARGE",...Zo]],funding:["Top-ups and withdrawals",["DEPOSIT","WITHDRAWAL"]],charges:["Charges",["CHARGE"]],stakes:["Changes of stake",Zo],checks:["Balance checks",["OBSERVATION"]]},Pl={DEPOSIT:"Top-up",OBSERVATION:"Balance check"},Al=({kind:e,amount:n})=>n&&n!=="0"&&["CHARGE","WITHDRAWAL","STAKE_WITHDRAWAL"].includes(e)?`-${n}`:n;function Xo({chainId:e,address:n}){let r=B({fixed:{chainIds:[e]},names:["entryPoint"],isKept:!0}),s=ye("entries",Object.keys(gr)),{since:o,until:a,entryPoint:l}=r.where,u=(i,d)=>({...q(i,d),show:m=>t(G,{exact:!0,wei:d(m),chainId:e})}),c=[{...w("Entry",i=>i.kind.toLowerCase()),show:({kind:i})=>t(F,{tone:i==="DEPOSIT"?"good":"plain",children:Pl[i]??oe(i)})},pe("Time",i=>i.blockTime),{...D("EntryPoint",void 0,i=>i.entryPoint),style:"minor"},{...w("Transaction",i=>i.transactionHash),show:i=>t(T,{id:i.transactionHash,kind:i.kind==="CHARGE"?"bundle":"transaction",chainId:e})},s==="checks"?u("Drift",i=>i.drift):u("Amount",Al),u("Balance",i=>i.balance)];return t(f,{children:[t(N,{filter:r,children:t(te,{name:"entries",label:"Entries",value:s,choices:Object.entries(gr).map(([i,[d]])=>[i,d])})}),t(he,{title:"Ledger",question:Dl,variables:{chainId:e,address:n,where:{since:o,until:a,entryPoint:l,kinds:gr[s][1]}},about:{chainIds:[e],paymaster:n,since:o,until:a,entryPoint:l,entries:s},keyOf:i=>[i.kind,i.entryPoint,i.blockNumber,i.transactionHash,i.logIndex,i.balance].join(),columns:c,empty:"No entry in the indexed blocks matches."})]})}function ea({alerts:[e,...n],isShort:r,tone:s,watched:o}){return e?oe(e.kind)+(n.length?` +${n.length}`:""):r?"Short runway":o?s==="good"?"Fine":"Not known":"Not watched"}var br=[{...w("State",ea),show:e=>t(F,{tone:e.tone==="good"&&!e.watched?"plain":e.tone,children:ea(e)})},{...w("EntryPoint",e=>e.entryPoint),show:qn},{...w("Runway days",e=>e.runwayDays),title:"Runway",show:ir},q("Balance",e=>e.balance),{...q("Burn a day",e=>e.burnPerDay),about:"the highest of the last hour's, day's and week's rates. The runway assumes it."},{...q("Top-up",e=>e.topUp,!0),about:"what an alert would advise: 30 days or more at the usual rate, without a burst, and twice its min_balance."},{...w("Empty at",e=>e.emptyAt,"minor"),show:e=>e.emptyAt?ne(e.emptyAt):"\u2013"}];function na(){let e=$e();return t(f,{children:[t(U,{title:"Paymasters"}),t(Ne,{of:{Deposits:j("/paymasters",e),Spend:j("/paymasters/spend",e)}})]})}function ta(){let e=B({usual:null,names:[]}),{chainIds:n}=e.where;return t(f,{children:[t(na,{}),t(N,{filter:e}),t(L,{title:"Deposits, worst first",asked:v(ft,{chainIds:n}),about:{chainIds:n},rows:({paymasters:r,alerts:s})=>un(r,s.nodes),keyOf:r=>r.key,columns:[D("Paymaster","paymaster",r=>r.address),Y,...br],empty:"No paymaster has been seen in the indexed blocks."})]})}function ra(){let e=B();return t(f,{children:[t(na,{}),t(N,{filter:e}),t($t,{title:"Paymasters",by:"paymaster",where:e.where})]})}var xl=y(`
  query Balance(
    $chainId: ChainID!
    $address: Address!
    $entryPoint: Address!
    $interval: Interval!
    $since: Time
    $until: Time
  ) {
    history: balanceHistory(chainId: $chainId, address: $address, interval: $interval, since: $since, until: $until) {
      start
      entryPoint
      balance
      problems
    }
    topUps: depositLedger(
      chainId: $chainId
      address: $address
      first: 1000
      where: { kinds: [DEPOSIT], entryPoint: $entryPoint, since: $since, until: $until }
    ) {
      nodes {
        blockTime
        balance
      }
    }
  }
`),sa=864e5;function oa({deposit:e,span:{since:n,until:r}}){let{chainId:s,address:o,entryPoint:a,balance:l,burnPerDay:u,runwayDays:c}=e,{coinOf:i,inCoinsOf:d}=P(),m=on({since:n,until:r})<32?"HOUR":"DAY",p=v(xl,{chainId:s,address:o,entryPoint:a,interval:m,since:n,until:r}),g=Math.ceil(Date.now()/6e4)*6e4,C=(k,E)=>({x:k,y:E===null?null:d(s,E)}),$=p.data?.history.filter(k=>k.entryPoint===a)??[],I=p.data?.topUps.nodes.map(k=>C(Date.parse(k.blockTime),k.balance))??[],x=$.map(k=>C(Math.min(g,Date.parse(Pn(k.start,m))),k.balance)).concat(I).sort((k,E)=>k.x-E.x),b=[];if(!r&&l!==null&&u!==null&&c!==null){let k=Math.min(c,Math.max(1,(g-(x[0]?.x??g))/sa)),E=Math.max(0,d(s,l)-k*d(s,u));b.push(C(g,l),{x:g+k*sa,y:E})}let h=k=>({borderWidth:2,borderColor:Ve(k),backgroundColor:Ve(k)}),S={type:"line",data:{datasets:[{...h(1),label:"Top-ups",data:I,showLine:!1,pointStyle:"triangle",pointRadius:6},{...h(0),label:`Balance (${i(s)})`,data:x,stepped:"before",fill:!0,pointRadius:0,backgroundColor:`${Ve(0)}26`},{...h(4),label:"At the present burn",data:b,borderDash:[5,4],pointRadius:2}]},options:{interaction:{mode:"nearest",intersect:!1},scales:{x:Kn("hour"),y:{beginAtZero:!0,ticks:{maxTicksLimit:6,callback:k=>Fe(Number(k))}}},plugins:{tooltip:{callbacks:{label:k=>`${k.dataset.label}: ${Fe(k.parsed.y??0)}`}}}}};return t(Q,{title:"Balance",asked:p,tools:t(me,{title:"Balance",about:{chainIds:[s],paymaster:o,entryPoint:a,since:n,until:r},read:()=>[{rows:$,problems:p.problems}],columns:[{title:"Balance",csv:({start:k,balance:E})=>({start:k,closing_balance_wei:E})}]}),children:()=>x.length?t(Gn,{tall:!0,config:S,about:"The balance over time. The CSV has its numbers."}):t("p",{class:"state",children:"No balance is known in this range."})})}function aa(e){let{chainId:n,address:r}=e,s=v(bo,{chainId:n,address:r},{everyMs:5e3}),o=B({fixed:{chainIds:[n]},names:[],isKept:!0}),{query:a}=z(),l=s.data?un([s.data.paymaster],s.data.alerts.nodes):[],u=l.find(i=>i.entryPoint===a.entryPoint)??l[0],c=s.data?.paymaster.watched?t("a",{class:"more",href:j("/alerts",{paymaster:r}),children:"Its alerts and their history \u2192"}):s.data&&t("p",{class:"more faint",children:"It is not watched, so it has no alerts. Add it with --watch."});return t(f,{children:[t(Q,{title:"Needs attention",asked:s,footer:c,children:({paymaster:i,alerts:d})=>t(lr,{deposits:l,alerts:d.nodes.filter(m=>i.watched&&ar(m,e))})}),s.data&&t(L,{title:"Deposits",asked:s,about:{chainIds:[n],paymaster:r},rows:()=>l,keyOf:i=>i.key,columns:br,empty:"This address has no deposit in the indexed blocks."}),u&&t(f,{children:[t(N,{filter:o,children:l.length>1&&t(te,{name:"entryPoint",label:"EntryPoint",value:u.entryPoint,choices:l.map(i=>[i.entryPoint,`EntryPoint ${qn(i)}`])})}),t(oa,{deposit:u,span:o.where})]})]})}var Tl=y(`
  query GasBreakdown($where: OperationFilter, $by: Role) {
    gasBreakdown(where: $where, by: $by) {
      chainId
      address
      operations
      gasCost
      execution
      preVerification
      penalties
      unknown
      tips
    }
  }
`),Ln=(e,n,r)=>({...q(e,n),about:r}),Rl=[ie("Operations",e=>e.operations),q("Spend",e=>e.gasCost),Ln("Execution",e=>e.execution,"validation, calls and postOp."),Ln("Pre-verification",e=>e.preVerification,"what the bundler asks for its overhead."),Ln("Penalties",e=>e.penalties,"the least that was charged for gas limits left unused."),Ln("Not split",e=>e.unknown,"operations whose calldata is unknown, or that lost their whole prefund."),Ln("Of all that, tips",e=>e.tips,"the share above the base fee.")],El=[["all","In all"],["bundler","The 50 costliest bundlers"],["app","The 50 costliest apps"]];function ia({where:e}){let n=ye("gas",["all","bundler","app"]),r=n==="all"?void 0:n,s=v(Tl,{where:e,by:r&&(r==="app"?"APP":"BUNDLER")}),o=r?[D(r==="app"?"App":"Bundler",r,a=>a.address,"None")]:[];return t(L,{title:"What the gas was for",asked:s,about:e,tools:t(te,{name:"gas",label:"Split the gas",value:n,choices:El}),rows:a=>a.gasBreakdown,columns:[...o,...Rl]})}function la({chainId:e,address:n}){let r=B({fixed:{chainIds:[e],paymaster:n}}),{where:s}=r,o=P().projects.length>1;return t(f,{children:[t(N,{filter:r}),t(Se,{where:s}),t(dn,{where:s}),t(Ee,{where:s,title:"Operations over time"}),t(J,{title:"Who it pays for",by:"wallet",where:s,order:"SPEND"}),t(J,{title:"What it pays for",by:"app",where:s,order:"SPEND"}),o&&t(J,{title:"By project",by:"project",where:s,order:"SPEND"}),t(J,{title:"By the wallet's factory",by:"factory",where:s,order:"SPEND"}),t(J,{title:"By bundler",by:"bundler",where:s,order:"SPEND"}),t(ia,{where:s}),r.set.every(a=>a==="token")&&t(ql,{where:s})]})}var Fl=y(`
  query Margins($where: TokenMarginFilter, $byDay: Boolean!) {
    tokenMargins(where: $where, byDay: $byDay) {
      day
      chainId
      token
      symbol
      operations
      revenue
      revenueUnits
      gasCost
      revenueUsd
      gasCostUsd
      marginUsd
      unpricedOperations
      problems
    }
  }
`);function ql({where:e}){let n=ye("margins",["token","day"]),{chainIds:r,paymaster:s,token:o,since:a,until:l}=e,u={where:{chainIds:r,paymaster:s,token:o,since:a,until:l},byDay:n==="day"},c=v(Fl,u,{holds:!0});if(!c.error&&!c.data?.tokenMargins.length)return null;let i=({day:p,token:g})=>({...e,...p&&Ae(e,p,"DAY"),...g?{token:g}:{unknown:["TOKEN"]},paymentType:"TOKEN"}),d=[...n==="day"?[w("Day",p=>p.day?.slice(0,10))]:[],D("Token",void 0,p=>p.token,"Unknown"),{...w("Operations",p=>p.operations,"number"),show:p=>t(_,{where:i(p),of:p.operations})},{title:"Revenue",about:"what it took in the token.",style:"number",show:p=>t(Je,{amount:p.revenue,units:p.revenueUnits,symbol:p.symbol}),csv:p=>({revenue_smallest_units:p.revenue,revenue_units:p.revenueUnits})},q("Gas cost",p=>p.gasCost),ht("Revenue in dollars",p=>p.revenueUsd),ht("Gas in dollars",p=>p.gasCostUsd),{...ht("Margin",p=>p.marginUsd),about:"revenue less gas, each charge at its own time."},{title:"Dollars cover",show:p=>p.unpricedOperations?`Only ${R(p.operations-p.unpricedOperations)} of them`:"All",csv:p=>({unpriced_operations:p.unpricedOperations})}],m=[["token","By token"],["day","By day"]];return t(L,{title:"Token margins",asked:c,about:u.where,tools:t(te,{name:"margins",label:"Split the margins",value:n,choices:m}),rows:p=>p.tokenMargins,columns:d})}var Bl=y(`
  query Statement($paymaster: Address!, $month: String!, $chainIds: [ChainID!]) {
    statement(paymaster: $paymaster, month: $month, chainIds: $chainIds, partial: true) {
      complete
      problems
      notes
      closedAt
      differences {
        ...Difference
      }
      history {
        action
        at
        reason
      }
      lines {
        chainId
        project
        operations
        failedOperations
        spend
        failedSpend
        coin
        spendCoins
        spendUsd
        unpricedOperations
        tokenOperations
        tokenRevenueUsd
        unpricedTokenOperations
        costUsd
        markupPercent
        billedUsd
      }
      tokens {
        chainId
        project
        token
        symbol
        decimals
        operations
        revenue
        revenueUnits
        revenueUsd
        unpricedOperations
      }
      deposits {
        chainId
        entryPoint
        opening
        topUps
        withdrawals
        charges
        closing
        reason
      }
    }
  }
`);function ua(e,n){let r=s=>e.reduce((o,a)=>o+s(a),0);return{chainId:n,operations:r(s=>s.operations),failedOperations:r(s=>s.failedOperations),spend:n?`${e.reduce((s,o)=>s+BigInt(o.spend??0),0n)}`:void 0,cents:e.some(s=>s.cents===null)?null:r(s=>s.cents??0),billedCents:e.some(s=>s.billedCents===null)?null:r(s=>s.billedCents??0)}}function Nl({of:e,where:n}){let r=i=>i===null?null:Math.round(+`${i}e2`),s=i=>i===null?"No price":We(i/100),o=e.map(i=>({...i,cents:r(i.costUsd),billedCents:r(i.billedUsd)})),a=[...Map.groupBy(o,i=>i.chainId)],l=a.map(([i,d])=>ua(d,i));a.length>1&&l.push(ua(o));let u=({chainId:i,project:d})=>({...n,project:d,...i&&{chainIds:[i]}}),c=[{title:"Chain",show:({chainId:i})=>i?t(H,{id:i}):"All chains"},{title:"Project",show:({project:i})=>t("bdi",{children:i??"Total"})},{title:"Operations",style:"number",show:i=>t(_,{where:u(i),of:i.operations})},{title:"Of them failed",style:"number",show:i=>t(_,{where:u(i),and:{success:!1},of:i.failedOperations})},{title:"Spend",style:"number",show:i=>i.spend&&t(_,{where:u(i),children:t(G,{exact:!0,wei:i.spend,...i})})},{title:"In dollars",style:"number",show:({cents:i})=>s(i)}];return e.some(i=>i.markupPercent!=="0")&&c.push({title:"Markup",style:"number",show:({markupPercent:i})=>i&&`${i}%`},{title:"Billed",style:"number",show:({billedCents:i})=>s(i)}),t(ae,{rows:o,totals:l,columns:c,empty:"It paid for no operation that is stored."})}function Ul({of:e,where:n}){let r=({chainId:a,project:l,token:u})=>({...n,chainIds:[a],project:l,paymentType:"TOKEN",...u?{token:u}:{unknown:["TOKEN"]}}),s=({revenueUsd:a,unpricedOperations:l})=>a===null?"No price":We(a)+(l?`, and ${R(l)} without a price`:""),o=[Y,w("Project",a=>a.project),D("Token",void 0,a=>a.token,"Unknown"),{title:"Operations",style:"number",show:a=>t(_,{where:r(a),of:a.operations})},{title:"Revenue",style:"number",show:a=>t(Je,{exact:!0,amount:a.revenue,units:a.revenueUnits,symbol:a.symbol})},{title:"In dollars",style:"number",show:s}];return t(ae,{rows:e,columns:o})}var Ql=[Y,D("EntryPoint",void 0,e=>e.entryPoint),q("Opening",e=>e.opening,!0),q("Top-ups",e=>e.topUps,!0),q("Withdrawals",e=>e.withdrawals,!0),q("Charges",e=>e.charges,!0),q("Closing",e=>e.closing,!0)],Ll=e=>e.replace(/[A-Z]/g,n=>`_${n.toLowerCase()}`);function ca({chainId:e,address:n}){let{chains:r,nameOf:s}=P(),[o,a]=gt(),l=ye("chains",["this","all"]),u=l==="all"?void 0:[e],c=v(Bl,{paymaster:n,month:o,chainIds:u},{everyMs:!1}),i={chainIds:u,paymaster:n,...Ae({},`${o}-01T00:00:00Z`,"MONTH")},d=(p,g)=>{let C={month:o,paymaster:n,complete:c.data?.statement.complete},$=I=>Object.fromEntries(Object.entries({...C,...I}).map(([x,b])=>[Ll(x),b]));return t("header",{children:[t("h3",{children:p}),t(me,{title:`Statement ${o} ${p}`,about:{chainIds:u,paymaster:n},columns:[{title:p,csv:$}],read:()=>[{rows:g,problems:c.problems}]})]})},m=[["this",s(e)],["all","All chains"]];return t(f,{children:[t("div",{class:"controls",children:[a,r.length>1&&t(te,{name:"chains",label:"Chains",value:l,choices:m}),t("button",{onClick:()=>print(),children:"Print"})]}),t(Q,{title:`Statement for ${o}`,asked:{...c,problems:[]},children:({statement:p})=>t("div",{class:"statement",children:[t(bt,{of:p,children:[Te(i),", UTC, on ",l==="all"?"all chains":s(e),". Dollars are at each operation's time."]}),d("Spend",p.lines.map(g=>({...g,closed:p.closedAt!==null}))),t(Nl,{of:p.lines,where:i}),p.tokens.length>0&&[d("Token revenue",p.tokens),t(Ul,{of:p.tokens,where:i})],d("Deposits",p.deposits),t(ae,{rows:p.deposits,columns:Ql,empty:"It had no deposit."}),[...new Set([...p.notes,...p.deposits.map(({reason:g})=>g)])].map(g=>g&&t("p",{class:"faint",children:g})),p.history.map(({action:g,at:C,reason:$})=>$&&t("p",{class:"faint",children:["It was ",g," at ",ne(C),": ",t("bdi",{children:$})]})),t(wt,{of:p.differences})]})})]})}function Ml({chainId:e,address:n}){let r=B({fixed:{chainIds:[e],paymaster:n}});return t(f,{children:[t(N,{filter:r}),t(ge,{where:r.where})]})}function Wl({chainId:e,address:n}){let r=B({fixed:{chainIds:[e],paymaster:n},names:["sender"]}),{chainIds:s,paymaster:o,sender:a,since:l,until:u}=r.where;return t(f,{children:[t(N,{filter:r}),t(cn,{where:{chainIds:s,paymaster:o,sender:a,since:l,until:u}})]})}var da=Object.entries({now:aa,spend:la,operations:Ml,refused:Wl,ledger:Xo,caps:Qo,gate:Jo,statements:ca});function pa({chain:e,id:n,part:r="now"}){let s=de(An(),e),o=de(ce("A paymaster's address"),n),a=xe(o,s),l=$e(),u=da.find(([i])=>i===r)?.[1];if(!u)throw new fe(`A paymaster's page has no part \u201C${r}\u201D.`);let c=i=>j(`/paymasters/${s}/${o}${i==="now"?"":`/${i}`}`,l);return t(f,{children:[t(U,{title:a??"Paymaster",children:[t(F,{children:["Paymaster on ",t(H,{id:s})]}),t(T,{whole:!0,id:o,chainId:s})]}),t(Ne,{of:Object.fromEntries(da.map(([i])=>[oe(i),c(i)]))}),t(u,{chainId:s,address:o})]})}var _l=y(`
  query Search($text: String!) {
    search(text: $text) {
      kind
      id
      chainId
    }
  }
`),ma={OPERATION:["An operation","operation"],REFUSED_OPERATION:["An operation that was refused on chain","operation"],BUNDLE:["A bundle","bundle"],REVERTED_BUNDLE:["A bundle that reverted","bundle"],WALLET:["A wallet","wallet"],OWNED_WALLET:["A wallet that this address owns","wallet"],PAYMASTER:["A paymaster","paymaster"],FACTORY:["A factory","factory"],BUNDLER:["A bundler","bundler"],APP:["An app","app"],ENTRY_POINT:["An EntryPoint, the contract that runs operations and holds deposits"],ADDRESS:["An address with no role in the indexed blocks","wallet"]};function ha({kind:e,id:n,chainId:r}){let s=ma[e][1];return s?xn(s,n,r):j("/operations",{entryPoint:n})}var Vl=[{title:"Name",show:e=>t(T,{id:e.id,chainId:e.chainId,link:ha(e)})},{title:"What it is",style:"prose",show:e=>ma[e.kind][0]},{title:"Chain",show:e=>e.chainId?t(H,{id:e.chainId}):"Any"}];function fa(){let{route:e}=ue(),n=z().query.q??"",r=v(_l,{text:n},{everyMs:!1}),[s,o]=r.isFresh?r.data?.search??[]:[],a=s&&!o&&!["OWNED_WALLET","ENTRY_POINT"].includes(s.kind)&&ha(s);X(()=>{a&&e(a,!0)},[a]);let l="Nothing was found. Try a whole operation hash, transaction hash or address, or part of a name.";return t(f,{children:[t(U,{title:"Search",children:t("bdi",{class:"faint",children:n})}),t(Q,{title:"Results",asked:r,children:({search:u})=>t(ae,{rows:u,columns:Vl,empty:l})})]})}var jl=y(`
  query Wallet($address: Address!) {
    wallet(address: $address) {
      allChains {
        chainId
        address
        status
        operationCount
        walletKind
        factory
        deployedAt
        lastSeen
        owners
        threshold
        modules
        guardians
        delegate
        knownAsOf
        problems
      }
    }
  }
`);function ga({id:e}){let n=de(ce("A wallet's address"),e),r=B({fixed:{sender:n},usual:"all"}),{where:s}=r,{nameOf:o}=P(),a=v(jl,{address:n}),l=a.data?.wallet.allChains??[],u=l.filter(i=>i.status!=="NOT_SEEN_DEPLOYED"),c=l.filter(i=>!u.includes(i)).map(({chainId:i})=>o(i));return t(f,{children:[t(U,{title:xe(n)??"Wallet",children:[t(T,{whole:!0,id:n,chainId:u[0]?.chainId}),t(Gl,{address:n})]}),t(Q,{title:"On each chain",asked:a,children:()=>[t("div",{class:"columns",children:u.map(i=>t(Hl,{...i}))}),c.length>0&&t("p",{class:"faint",children:["No indexed operation on ",c.join(", "),". It may be counterfactual there."]})]}),t(N,{filter:r}),t(Se,{where:s,money:"gasCost"}),t(ge,{title:"History",where:s}),u.some(i=>i.walletKind==="safe"||i.operationCount===0)&&t(Oo,{address:n}),t(J,{title:"Who paid for it",by:"paymaster",where:s,money:"GAS_COST"}),t(J,{title:"What it called",by:"app",where:s,money:"GAS_COST"})]})}function Hl(e){let{chainId:n}=e,[r]=P().byId(n)?.indexedRanges??[],s=l=>l.length>0&&l.map(u=>t("div",{children:[u.length>42&&"Passkey ",t(T,{id:u,chainId:u.length>42?null:n})]})),o=r?.fromBlock?` Blocks before ${ne(r.fromTime)} are not indexed.`:"",a=e.deployedAt?t(Ze,{time:e.deployedAt}):`Not by an indexed operation.${o}`;return t("div",{children:[t("h3",{children:[t(H,{id:n})," ",t(F,{children:e.status==="DELEGATED"?"Delegated by EIP-7702":"Deployed"})]}),t(Re,{of:{Kind:e.walletKind??"Unknown",Operations:t(_,{where:{chainIds:[n],sender:e.address},of:e.operationCount}),"Last active":t(Ze,{time:e.lastSeen}),Deployed:(e.deployedAt||!e.delegate)&&a,Factory:e.factory&&t(T,{id:e.factory,kind:"factory",chainId:n}),Delegate:e.delegate&&t(T,{id:e.delegate,chainId:n}),Owners:s(e.owners)||"Unknown","Must sign":e.threshold,Modules:s(e.modules)||"None seen",Guardians:s(e.guardians),"Known as of":e.knownAsOf&&ne(e.knownAsOf)}})]})}var Kl=y(`
  query Names($address: Address!) {
    wallet(address: $address) {
      names {
        system
        status
        name
      }
    }
  }
`),ya={ENS:"ENS",BASENAMES:"Basenames",D3:"D3"};function Gl({address:e}){let{data:n}=v(Kl,{address:e},{everyMs:r=>r?.wallet.names.some(({status:s})=>s==="PENDING")?400:6e4});return n?.wallet.names.map(({system:r,status:s,name:o})=>s==="FOUND"?t("span",{children:[t("bdi",{children:o})," ",t(F,{children:ya[r]})]}):s==="UNAVAILABLE"&&t("span",{class:"faint",children:[ya[r]," did not answer."]}))}var zl=_t(()=>import("./page-V5XPM4FV.js"));function Yl(){throw new fe("There is no such page.")}function Jl(){let{keyProject:e}=P();return e?t(Lo,{project:e}):t(Ko,{})}function Zl(){return t(jt,{onRouteChange:()=>document.querySelector("main")?.focus({preventScroll:!0}),children:[t(V,{path:"/",component:Jl}),t(V,{path:"/bills",component:Ao}),t(V,{path:"/alerts",component:Io}),t(V,{path:"/paymasters",component:ta}),t(V,{path:"/paymasters/spend",component:ra}),t(V,{path:"/paymasters/:chain/:id/:part?",component:pa}),t(V,{path:"/operations",component:Wo}),t(V,{path:"/operations/:id",component:Ho}),t(V,{path:"/bundles/:id",component:xo}),t(V,{path:"/deployments",component:jo}),t(V,{path:"/wallets",component:Un,kind:"wallet"}),t(V,{path:"/wallets/delegations",component:So}),t(V,{path:"/wallets/:id",component:ga}),t(V,{path:"/apps",component:Un,kind:"app"}),t(V,{path:"/apps/:chain/:id",component:kt,kind:"app"}),t(V,{path:"/factories",component:Un,kind:"factory"}),t(V,{path:"/factories/:chain/:id",component:kt,kind:"factory"}),t(V,{path:"/bundlers",component:Un,kind:"bundler"}),t(V,{path:"/bundlers/reverted",component:Vo}),t(V,{path:"/bundlers/:chain/:id",component:kt,kind:"bundler"}),t(V,{path:"/search",component:fa}),t(V,{path:"/sql",component:zl}),t(V,{default:!0,component:Yl})]})}function Xl({children:e}){let{url:n,path:r}=ue(),[s,o]=kr();return X(o,[n]),s?t(f,{children:[t(U,{title:s instanceof fe?"This link does not work":"This page could not be shown"}),t("p",{class:"notice",role:"alert",children:[jn(s)," ",n===r?t("a",{href:"/",children:"Go to the overview"}):t("a",{href:r,children:"Open the page without its choices"})]})]}):e}function eu(){let{chains:e,nameOf:n}=P(),r=e.filter(kn).map(o=>`${n(o.id)} by ${qe(o.lagSeconds)}`),s=e.filter(vn).map(o=>`${n(o.id)}: ${Ie(In(o))}`);return t(f,{children:[r.length>0&&t("p",{class:"notice alarm",role:"status",children:["The index is behind, so the newest operations are missing: ",r.join(", "),"."]}),s.length>0&&t("p",{class:"notice",role:"status",children:["History is still loading, so totals may be too low. Blocks stored on ",s.join(", "),"."]})]})}function nu(){let e=v(Ht,{},{everyMs:3e3,waitMs:8e3}),{data:n,error:r}=e,s=ue().path!=="/sql",o=t(Xl,{children:t(Zl,{})});return s&&r instanceof He&&r.code==="UNAUTHENTICATED"?t("main",{id:"content",tabIndex:-1,children:t(Sr,{title:"This opscope needs an API key",label:"API key",children:Vn.isSet()?"That key was not accepted.":"Whoever runs it set one with --api-key."})}):(s&&!n&&(o=!r&&t("p",{class:"state",children:"Loading\u2026"})),s&&n?.chains.length===0&&(o=t("p",{class:"state",children:"Waiting for a node to answer. If this stays, see opscope's log, and check its --rpc."})),t(Gt.Provider,{value:n??Kt,children:t("main",{id:"content",tabIndex:-1,class:s&&r?"stale":void 0,children:[s&&t(Xt,{asked:{...e,retry:()=>{Cn.refetchQueries({type:"active"})}}}),t(eu,{}),o]})}))}function tu(){let{route:e}=ue(),n=!!v(Ht,{},{everyMs:!1,enabled:!1}).data?.keyProject,r=s=>{let o=Dr(s);o&&n?e(o.length>42?`/operations/${encodeURIComponent(o)}`:j("/operations",{sender:o})):o&&e(j("/search",{q:o}))};return t(Or,{kept:j("",$e()),isCustomer:n,children:t("form",{role:"search",onSubmit:r,children:t("input",{type:"search","aria-label":"Search",placeholder:n?"Operation or wallet":"Hash, address or name",maxLength:200})})})}function ba(){return t(Tt,{client:Cn,children:t(sn,{scope:/^\/(?!playground)/,children:[t("a",{class:"skip",href:"#content",children:"Skip to the content"}),t(tu,{}),t(nu,{})]})})}Cr(Ce(ba,{}),document.body);
