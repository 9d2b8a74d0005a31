import{a as Bt,b as hr,c as R,d as mr,e as ge,f as Ae,g as fr,h as qt,i as bn,j as $e,k as xe,l as ce,m as qe,n as ne,o as wn,p as ut,q as gr,r as Le,s as Lt,t as Mt}from"./chunk-KOLF7EYK.js";import{a as pr}from"./chunk-2MUTNIRT.js";import{h as yr}from"./chunk-CVFR77HE.js";import{a as it,b as me,c as fn,d as g,e as ar,f as ir,g as fe,h as ee,i as yn,j as K,k as lt,l as te,m as gn,n as lr,o as ye,p as ur,q as s,r as Nt,t as cr,u as dr}from"./chunk-GZIC4LJK.js";import"./chunk-SWAU5IPJ.js";import{a as Lo,c as Mo}from"./chunk-OOJM4CTU.js";var qs=Lo((gc,Bs)=>{"use strict";var ua=(function(){function e(n,r){if(typeof n!="function")throw new TypeError("DataLoader must be constructed with a function which accepts "+("Array<key> and returns Promise<Array<value>>, but got: "+n+"."));this._batchLoadFn=n,this._maxBatchSize=ha(r),this._batchScheduleFn=ma(r),this._cacheKeyFn=fa(r),this._cacheMap=ya(r),this._batch=null,this.name=ga(r)}var t=e.prototype;return t.load=function(r){if(r==null)throw new TypeError("The loader.load() function must be called with a value, "+("but got: "+String(r)+"."));var o=da(this),a=this._cacheMap,i;if(a){i=this._cacheKeyFn(r);var u=a.get(i);if(u){var c=o.cacheHits||(o.cacheHits=[]);return new Promise(function(p){c.push(function(){p(u)})})}}o.keys.push(r);var l=new Promise(function(p,h){o.callbacks.push({resolve:p,reject:h})});return a&&a.set(i,l),l},t.loadMany=function(r){if(!Ns(r))throw new TypeError("The loader.loadMany() function must be called with Array<key> "+("but got: "+r+"."));for(var o=[],a=0;a<r.length;a++)o.push(this.load(r[a]).catch(function(i){return i}));return Promise.all(o)},t.clear=function(r){var o=this._cacheMap;if(o){var a=this._cacheKeyFn(r);o.delete(a)}return this},t.clearAll=function(){var r=this._cacheMap;return r&&r.clear(),this},t.prime=function(r,o){var a=this._cacheMap;if(a){var i=this._cacheKeyFn(r);if(a.get(i)===void 0){var u;o instanceof Error?(u=Promise.reject(o),u.catch(function(){})):u=Promise.resolve(o),a.set(i,u)}}return this},e})(),ca=typeof process=="object"&&typeof process.nextTick=="function"?function(e){Vn||(Vn=Promise.resolve()),Vn.then(function(){process.nextTick(e)})}:typeof setImmediate=="function"?function(e){setImmediate(e)}:function(e){setTimeout(e)},Vn;function da(e){var t=e._batch;if(t!==null&&!t.hasDispatched&&t.keys.length<e._maxBatchSize)return t;var n={hasDispatched:!1,keys:[],callbacks:[]};return e._batch=n,e._batchScheduleFn(function(){pa(e,n)}),n}function pa(e,t){if(t.hasDispatched=!0,t.keys.length===0){Kn(t);return}var n;try{n=e._batchLoadFn(t.keys)}catch(r){return Hn(e,t,new TypeError("DataLoader must be constructed with a function which accepts Array<key> and returns Promise<Array<value>>, but the function "+("errored synchronously: "+String(r)+".")))}if(!n||typeof n.then!="function")return Hn(e,t,new TypeError("DataLoader must be constructed with a function which accepts Array<key> and returns Promise<Array<value>>, but the function did "+("not return a Promise: "+String(n)+".")));n.then(function(r){if(!Ns(r))throw new TypeError("DataLoader must be constructed with a function which accepts Array<key> and returns Promise<Array<value>>, but the function did "+("not return a Promise of an Array: "+String(r)+"."));if(r.length!==t.keys.length)throw new TypeError("DataLoader must be constructed with a function which accepts Array<key> and returns Promise<Array<value>>, but the function did not return a Promise of an Array of the same length as the Array of keys."+(`

Keys:
`+String(t.keys))+(`

Values:
`+String(r)));Kn(t);for(var o=0;o<t.callbacks.length;o++){var a=r[o];a instanceof Error?t.callbacks[o].reject(a):t.callbacks[o].resolve(a)}}).catch(function(r){Hn(e,t,r)})}function Hn(e,t,n){Kn(t);for(var r=0;r<t.keys.length;r++)e.clear(t.keys[r]),t.callbacks[r].reject(n)}function Kn(e){if(e.cacheHits)for(var t=0;t<e.cacheHits.length;t++)e.cacheHits[t]()}function ha(e){var t=!e||e.batch!==!1;if(!t)return 1;var n=e&&e.maxBatchSize;if(n===void 0)return 1/0;if(typeof n!="number"||n<1)throw new TypeError("maxBatchSize must be a positive number: "+n);return n}function ma(e){var t=e&&e.batchScheduleFn;if(t===void 0)return ca;if(typeof t!="function")throw new TypeError("batchScheduleFn must be a function: "+t);return t}function fa(e){var t=e&&e.cacheKeyFn;if(t===void 0)return function(n){return n};if(typeof t!="function")throw new TypeError("cacheKeyFn must be a function: "+t);return t}function ya(e){var t=!e||e.cache!==!1;if(!t)return null;var n=e&&e.cacheMap;if(n===void 0)return new Map;if(n!==null){var r=["get","set","delete","clear"],o=r.filter(function(a){return n&&typeof n[a]!="function"});if(o.length!==0)throw new TypeError("Custom cacheMap missing methods: "+o.join(", "))}return n}function ga(e){return e&&e.name?e.name:null}function Ns(e){return typeof e=="object"&&e!==null&&typeof e.length=="number"&&(e.length===0||e.length>0&&Object.prototype.hasOwnProperty.call(e,e.length-1))}Bs.exports=ua});var vn=fe(void 0),$n=e=>{let t=ye(vn);if(e)return e;if(!t)throw new Error("No QueryClient set, use QueryClientProvider to set one");return t},kn=({client:e,children:t})=>(K(()=>(e.mount(),()=>{e.unmount()}),[e]),s(vn.Provider,{value:e,children:t}));var Uo={setTimeout:(e,t)=>setTimeout(e,t),clearTimeout:e=>clearTimeout(e),setInterval:(e,t)=>setInterval(e,t),clearInterval:e=>clearInterval(e)},Qo=class{#e=Uo;#t=!1;setTimeoutProvider(e){this.#e=e}setTimeout(e,t){return this.#e.setTimeout(e,t)}clearTimeout(e){this.#e.clearTimeout(e)}setInterval(e,t){return this.#e.setInterval(e,t)}clearInterval(e){this.#e.clearInterval(e)}},ke=new Qo;function br(e){setTimeout(e,0)}var In=typeof window>"u"||"Deno"in globalThis;function j(){}function $r(e,t){return typeof e=="function"?e(t):e}function Ut(e){return typeof e=="number"&&e>=0&&e!==1/0}function Qt(e,t){return Math.max(e+(t||0)-Date.now(),0)}function N(e,t){return typeof e=="function"?e(t):e}function _t(e,t){let{type:n="all",exact:r,fetchStatus:o,predicate:a,queryKey:i,stale:u}=e;if(i){if(r){if(t.queryHash!==ct(i,t.options))return!1}else if(!Te(t.queryKey,i))return!1}if(n!=="all"){let c=t.isActive();if(n==="active"&&!c||n==="inactive"&&c)return!1}return!(typeof u=="boolean"&&t.isStale()!==u||o&&o!==t.state.fetchStatus||a&&!a(t))}function Wt(e,t){let{exact:n,status:r,predicate:o,mutationKey:a}=e;if(a){if(!t.options.mutationKey)return!1;if(n){if(Me(t.options.mutationKey)!==Me(a))return!1}else if(!Te(t.options.mutationKey,a))return!1}return!(r&&t.state.status!==r||o&&!o(t))}function ct(e,t){return(t?.queryKeyHashFn||Me)(e)}function Me(e){return JSON.stringify(e,(t,n)=>Cn(n)?Object.keys(n).sort().reduce((r,o)=>(r[o]=n[o],r),{}):n)}function Te(e,t){if(e===t)return!0;if(typeof e!=typeof t)return!1;if(e&&t&&typeof e=="object"&&typeof t=="object"){if(Array.isArray(e)&&Array.isArray(t)){if(t.length>e.length)return!1;for(let r=0;r<t.length;r++)if(!Te(e[r],t[r]))return!1;return!0}let n=Object.keys(t);for(let r of n)if(!Te(e[r],t[r]))return!1;return!0}return!1}var kr=Object.prototype.hasOwnProperty;function Sn(e,t,n=0){if(e===t)return e;if(n>500)return t;let r=wr(e)&&wr(t);if(!r&&!(Cn(e)&&Cn(t)))return t;let o=(r?e:Object.keys(e)).length,a=r?t:Object.keys(t),i=a.length,u=r?new Array(i):{},c=0;for(let l=0;l<i;l++){let p=r?l:a[l],h=e[p],d=t[p];if(h===d){u[p]=h,(r?l<o:kr.call(e,p))&&c++;continue}if(h===null||d===null||typeof h!="object"||typeof d!="object"){u[p]=d;continue}let y=Sn(h,d,n+1);u[p]=y,y===h&&c++}return o===i&&c===o?e:u}function Vt(e,t){if(!t||Object.keys(e).length!==Object.keys(t).length)return!1;for(let n of Object.keys(e))if(!kr.call(t,n)||e[n]!==t[n])return!1;return!0}function wr(e){return Array.isArray(e)&&e.length===Object.keys(e).length}function Cn(e){if(!vr(e))return!1;let t=Object.getPrototypeOf(e),n=t?.constructor;if(n===void 0)return!0;if(typeof n!="function")return!1;let r=n.prototype;return!(!vr(r)||!r.hasOwnProperty("isPrototypeOf")||t!==Object.prototype)}function vr(e){return Object.prototype.toString.call(e)==="[object Object]"}function Cr(e){return new Promise(t=>{ke.setTimeout(t,e)})}function dt(e,t,n){return typeof n.structuralSharing=="function"?n.structuralSharing(e,t):n.structuralSharing!==!1?Sn(e,t):t}function On(e){return e}function Ir(e,t,n=0){let r=[...e,t];return n&&r.length>n?r.slice(-n):r}function Sr(e,t,n=0){let r=[t,...e];return n&&r.length>n?r.slice(0,n):r}var Ge=Symbol();function Ht(e,t){return!e.queryFn&&t?.initialPromise?()=>t.initialPromise:!e.queryFn||e.queryFn===Ge?()=>Promise.reject(new Error(`Missing queryFn: '${e.queryHash}'`)):e.queryFn}function Kt(e,t){return typeof e=="function"?e(...t):!!e}var pt=Symbol();function Or(e,t,n,r){let o=!1,a;return Object.defineProperties(e,{[pt]:{value:r},signal:{enumerable:!0,get:()=>(a??=t(),o||(o=!0,a.aborted?n():a.addEventListener("abort",n,{once:!0})),a)}}),e}var _o=()=>In,Ye=()=>_o();var Ce=class{constructor(){this.listeners=new Set,this.subscribe=this.subscribe.bind(this)}subscribe(e){return this.listeners.add(e),this.onSubscribe(),()=>{this.listeners.delete(e),this.onUnsubscribe()}}hasListeners(){return this.listeners.size>0}onSubscribe(){}onUnsubscribe(){}};var Wo=class extends Ce{#e;#t;#n;constructor(){super(),this.#n=e=>{if(typeof window<"u"&&window.addEventListener){let t=()=>e();return window.addEventListener("visibilitychange",t,!1),()=>{window.removeEventListener("visibilitychange",t)}}}}onSubscribe(){this.#t||this.setEventListener(this.#n)}onUnsubscribe(){this.hasListeners()||(this.#t?.(),this.#t=void 0)}setEventListener(e){this.#n=e,this.#t?.(),this.#t=e(t=>{typeof t=="boolean"?this.setFocused(t):this.onFocus()})}setFocused(e){this.#e!==e&&(this.#e=e,this.onFocus())}onFocus(){let e=this.isFocused();this.listeners.forEach(t=>{t(e)})}isFocused(){return typeof this.#e=="boolean"?this.#e:globalThis.document?.visibilityState!=="hidden"}},ze=new Wo;var Dr=br;function Vo(){let e=[],t=0,n=u=>{u()},r=u=>{u()},o=Dr,a=u=>{t?e.push(u):o(()=>{n(u)})},i=()=>{let u=e;e=[],u.length&&o(()=>{r(()=>{u.forEach(c=>{n(c)})})})};return{batch:u=>{let c;t++;try{c=u()}finally{t--,t||i()}return c},batchCalls:u=>(...c)=>{a(()=>{u(...c)})},schedule:a,setNotifyFunction:u=>{n=u},setBatchNotifyFunction:u=>{r=u},setScheduler:u=>{o=u}}}var q=Vo();var Ho=class extends Ce{#e=!0;#t;#n;constructor(){super(),this.#n=e=>{if(typeof window<"u"&&window.addEventListener){let t=()=>e(!0),n=()=>e(!1);return window.addEventListener("online",t,!1),window.addEventListener("offline",n,!1),()=>{window.removeEventListener("online",t),window.removeEventListener("offline",n)}}}}onSubscribe(){this.#t||this.setEventListener(this.#n)}onUnsubscribe(){this.hasListeners()||(this.#t?.(),this.#t=void 0)}setEventListener(e){this.#n=e,this.#t?.(),this.#t=e(this.setOnline.bind(this))}setOnline(e){this.#e!==e&&(this.#e=e,this.listeners.forEach(t=>{t(e)}))}isOnline(){return this.#e}},Je=new Ho;function Ko(e){return Math.min(1e3*2**e,3e4)}function Dn(e){return(e??"online")==="online"?Je.isOnline():!0}var jt=class extends Error{constructor(e){super("CancelledError"),this.revert=e?.revert,this.silent=e?.silent}};function Gt(e){let t=!1,n=0,r,o="pending",a,i,u=new Promise((f,m)=>{a=f,i=m});u.catch(j);let c=()=>o!=="pending",l=f=>{if(!c()){let m=new jt(f);v(m),e.onCancel?.(m)}},p=()=>{t=!0},h=()=>{t=!1},d=()=>ze.isFocused()&&(e.networkMode==="always"||Je.isOnline())&&e.canRun(),y=()=>Dn(e.networkMode)&&e.canRun(),b=f=>{c()||(r?.(),o="resolved",a(f))},v=f=>{c()||(r?.(),o="rejected",i(f))},S=f=>new Promise(m=>{r=$=>{(c()||f())&&m($)},e.onPause?.()}).then(()=>{r=void 0,c()||e.onContinue?.()}),O=()=>{if(c())return;let f,m=n===0?e.initialPromise:void 0;try{f=m??e.fn()}catch($){f=Promise.reject($)}Promise.resolve(f).then(b).catch($=>{if(c())return;let C=e.retry??(Ye()?0:3),w=e.retryDelay??Ko,T=typeof w=="function"?w(n,$):w,X=C===!0||typeof C=="number"&&n<C||typeof C=="function"&&C(n,$);if(t||!X){v($);return}n++,e.onFail?.(n,$),Cr(T).then(()=>c()||d()?void 0:S(d)).then(()=>{t?v($):O()})})};return{promise:u,status:()=>o,cancel:l,continue:()=>(r?.(),u),cancelRetry:p,continueRetry:h,canStart:y,start:()=>(y()?O():S(y).then(O),u)}}var Yt=class{#e;destroy(){this.clearGcTimeout()}scheduleGc(){this.clearGcTimeout(),Ut(this.gcTime)&&(this.#e=ke.setTimeout(()=>{this.optionalRemove()},this.gcTime))}updateGcTime(e){this.gcTime=Math.max(this.gcTime||0,e??(Ye()?1/0:3e5))}clearGcTimeout(){this.#e!==void 0&&(ke.clearTimeout(this.#e),this.#e=void 0)}};function Ar(e){return{onFetch:(t,n)=>{let r=t.options,o=t.fetchOptions?.meta?.fetchMore?.direction,a=t.state.data?.pages||[],i=t.state.data?.pageParams||[],u={pages:[],pageParams:[]},c=0,l=async()=>{let p=!1,h=t,d=v=>{Or(v,()=>t.signal,()=>p=!0,h[pt])},y=Ht(t.options,t.fetchOptions),b=async(v,S,O)=>{if(p)return Promise.reject(t.signal.reason);if(S==null&&v.pages.length)return Promise.resolve(v);let m=(()=>{let T={client:t.client,queryKey:t.queryKey,pageParam:S,direction:O?"backward":"forward",meta:t.options.meta};return d(T),T})(),$=await y(m),{maxPages:C}=t.options,w=O?Sr:Ir;return{pages:w(v.pages,$,C),pageParams:w(v.pageParams,S,C)}};if(o&&a.length){let v=o==="backward",S=v?jo:Pr,O={pages:a,pageParams:i};u=await b(O,S(r,O),v)}else{let v=e??a.length;do{let S=c===0?i[0]===void 0?r.initialPageParam:i[0]:Pr(r,u);if(c>0&&S==null)break;u=await b(u,S),c++}while(c<v)}return u};t.options.persister?t.fetchFn=()=>t.options.persister?.(l,{client:t.client,queryKey:t.queryKey,meta:t.options.meta,signal:t.signal},n):t.fetchFn=l}}}function Pr(e,{pages:t,pageParams:n}){let r=t.length-1;return t.length>0?e.getNextPageParam(t[r],t,n[r],n):void 0}function jo(e,{pages:t,pageParams:n}){return t.length>0?e.getPreviousPageParam?.(t[0],t,n[0],n):void 0}var Rr=class extends Yt{#e;#t;#n;#r;#o;#s;#a;#l;#u;constructor(e){super(),this.#u=!1,this.#l=e.defaultOptions,this.setOptions(e.options),this.observers=[],this.#o=e.client,this.#r=this.#o.getQueryCache(),this.queryKey=e.queryKey,this.queryHash=e.queryHash,this.#t=Tr(this.options),this.state=e.state??this.#t,this.scheduleGc()}get meta(){return this.options.meta}get queryType(){return this.#e}get promise(){return this.#s?.promise}setOptions(e){if(this.options={...this.#l,...e},e?._type&&(this.#e=e._type),this.updateGcTime(this.options.gcTime),this.state&&this.state.data===void 0){let t=Tr(this.options);t.data!==void 0&&(this.setState(xr(t.data,t.dataUpdatedAt)),this.#t=t)}}optionalRemove(){!this.observers.length&&this.state.fetchStatus==="idle"&&this.#r.remove(this)}setData(e,t){let n=dt(this.state.data,e,this.options);return this.#i({data:n,type:"success",dataUpdatedAt:t?.updatedAt,manual:t?.manual}),n}setState(e){this.#i({type:"setState",state:e})}cancel(e){let t=this.#s?.promise;return this.#s?.cancel(e),t?t.then(j).catch(j):Promise.resolve()}destroy(){super.destroy(),this.cancel({silent:!0})}get resetState(){return this.#t}reset(){this.destroy(),this.setState(this.resetState)}isActive(){return this.observers.some(e=>N(e.options.enabled,this)!==!1)}isDisabled(){return this.getObserversCount()>0?!this.isActive():this.options.queryFn===Ge||!this.isFetched()}isFetched(){return this.state.dataUpdateCount+this.state.errorUpdateCount>0}isStatic(){return this.state.data===void 0?!1:this.getObserversCount()>0?this.observers.some(e=>N(e.options.staleTime,this)==="static"):!1}isStale(){return this.getObserversCount()>0?this.observers.some(e=>e.getCurrentResult().isStale):this.state.data===void 0||this.state.isInvalidated}isStaleByTime(e=0){return this.state.data===void 0?!0:e==="static"?!1:this.state.isInvalidated?!0:!Qt(this.state.dataUpdatedAt,e)}onFocus(){this.observers.find(e=>e.shouldFetchOnWindowFocus())?.refetch({cancelRefetch:!1}),this.#s?.continue()}onOnline(){this.observers.find(e=>e.shouldFetchOnReconnect())?.refetch({cancelRefetch:!1}),this.#s?.continue()}addObserver(e){this.observers.includes(e)||(this.observers.push(e),this.clearGcTimeout(),this.#r.notify({type:"observerAdded",query:this,observer:e}))}removeObserver(e){let t=this.observers.indexOf(e);t!==-1&&(this.observers.splice(t,1),this.observers.length||(this.#s&&(this.#u||this.state.fetchStatus==="paused"&&this.state.status==="pending"?this.#s.cancel({revert:!0}):this.#s.cancelRetry()),this.scheduleGc()),this.#r.notify({type:"observerRemoved",query:this,observer:e}))}getObserversCount(){return this.observers.length}invalidate(){this.state.isInvalidated||this.#i({type:"invalidate"})}async fetch(e,t){if(this.state.fetchStatus!=="idle"&&this.#s?.status()!=="rejected"){if(this.state.data!==void 0&&t?.cancelRefetch)this.cancel({silent:!0});else if(this.#s&&this.#a)return this.#s.continueRetry(),this.#a}if(e&&this.setOptions(e),!this.options.queryFn){let l=this.observers.find(p=>p.options.queryFn);l&&this.setOptions(l.options)}let n=new AbortController,r=l=>{Object.defineProperties(l,{[pt]:{value:n.signal,enumerable:!0},signal:{enumerable:!0,get:()=>(this.#u=!0,n.signal)}})},o=()=>{let l=Ht(this.options,t),h=(()=>{let d={client:this.#o,queryKey:this.queryKey,meta:this.meta};return r(d),d})();return this.#u=!1,this.options.persister?this.options.persister(l,h,this):l(h)},i=(()=>{let l={fetchOptions:t,options:this.options,queryKey:this.queryKey,client:this.#o,state:this.state,fetchFn:o};return r(l),l})();(this.#e==="infinite"?Ar(this.options.pages):this.options.behavior)?.onFetch(i,this),this.#n=this.state,(this.state.fetchStatus==="idle"||this.state.fetchMeta!==i.fetchOptions?.meta)&&this.#i({type:"fetch",meta:i.fetchOptions?.meta});let u=this.#s=Gt({initialPromise:t?.initialPromise,fn:i.fetchFn,onCancel:l=>{l instanceof jt&&l.revert&&this.setState({...this.#n,fetchStatus:"idle"}),n.abort()},onFail:(l,p)=>{this.#i({type:"failed",failureCount:l,error:p})},onPause:()=>{this.#i({type:"pause"})},onContinue:()=>{this.#i({type:"continue"})},retry:i.options.retry,retryDelay:i.options.retryDelay,networkMode:i.options.networkMode,canRun:()=>!0}),c=(async()=>{try{let l=await u.promise;if(l===void 0)throw new Error(`${this.queryHash} data is undefined`);return this.setData(l),this.#r.config.onSuccess?.(l,this),this.#r.config.onSettled?.(l,this.state.error,this),l}catch(l){if(l instanceof jt){if(l.silent){if(this.#s!==u&&this.#a)return this.#a;throw l}else if(l.revert){if(this.state.data===void 0)throw l;return this.state.data}}throw this.#i({type:"error",error:l}),this.#r.config.onError?.(l,this),this.#r.config.onSettled?.(this.state.data,l,this),l}finally{this.#s===u&&(this.#s=void 0,this.#a=void 0),this.scheduleGc()}})();return this.#a=c,u.start(),c}#i(e){let t=n=>{switch(e.type){case"failed":return{...n,fetchFailureCount:e.failureCount,fetchFailureReason:e.error};case"pause":return{...n,fetchStatus:"paused"};case"continue":return{...n,fetchStatus:"fetching"};case"fetch":return{...n,...Pn(n.data,this.options),fetchMeta:e.meta??null};case"success":let r={...n,...xr(e.data,e.dataUpdatedAt),dataUpdateCount:n.dataUpdateCount+1,...!e.manual&&{fetchStatus:"idle",fetchFailureCount:0,fetchFailureReason:null}};return this.#n=e.manual?r:void 0,r;case"error":let o=e.error;return{...n,error:o,errorUpdateCount:n.errorUpdateCount+1,errorUpdatedAt:Date.now(),fetchFailureCount:n.fetchFailureCount+1,fetchFailureReason:o,fetchStatus:"idle",status:"error",isInvalidated:!0};case"invalidate":return{...n,isInvalidated:!0};case"setState":return{...n,...e.state}}};this.state=t(this.state),q.batch(()=>{this.observers.slice().forEach(n=>{n.onQueryUpdate()}),this.#r.notify({query:this,type:"updated",action:e})})}};function Pn(e,t){return{fetchFailureCount:0,fetchFailureReason:null,fetchStatus:Dn(t.networkMode)?"fetching":"paused",...e===void 0&&{error:null,status:"pending"}}}function xr(e,t){return{data:e,dataUpdatedAt:t??Date.now(),error:null,isInvalidated:!1,status:"success"}}function Tr(e){let t=typeof e.initialData=="function"?e.initialData():e.initialData,n=t!==void 0,r=n?typeof e.initialDataUpdatedAt=="function"?e.initialDataUpdatedAt():e.initialDataUpdatedAt:0;return{data:t,dataUpdateCount:0,dataUpdatedAt:n?r??Date.now():0,error:null,errorUpdateCount:0,errorUpdatedAt:0,fetchFailureCount:0,fetchFailureReason:null,fetchMeta:null,isInvalidated:!1,status:n?"success":"pending",fetchStatus:"idle"}}var xn=class extends Ce{#e;#t=void 0;#n=void 0;#r=void 0;#o;#s;#a;#l;#u;#i;#d;#p;#c;#m=new Set;constructor(e,t){super(),this.options=t,this.#e=e,this.#a=null,this.bindMethods(),this.setOptions(t)}bindMethods(){this.refetch=this.refetch.bind(this)}onSubscribe(){this.listeners.size===1&&(this.#t.addObserver(this),Er(this.#t,this.options)?this.#h():this.updateResult(),this.#w())}onUnsubscribe(){this.hasListeners()||this.destroy()}shouldFetchOnReconnect(){return An(this.#t,this.options,this.options.refetchOnReconnect)}shouldFetchOnWindowFocus(){return An(this.#t,this.options,this.options.refetchOnWindowFocus)}destroy(){this.listeners=new Set,this.#v(),this.#$(),this.#t.removeObserver(this)}setOptions(e){let t=this.options,n=this.#t;if(this.options=this.#e.defaultQueryOptions(e),this.options.enabled!==void 0&&typeof this.options.enabled!="boolean"&&typeof this.options.enabled!="function"&&typeof N(this.options.enabled,this.#t)!="boolean")throw new Error("Expected enabled to be a boolean or a callback that returns a boolean");this.#k(),this.#t.setOptions(this.options),t._defaulted&&!Vt(this.options,t)&&this.#e.getQueryCache().notify({type:"observerOptionsUpdated",query:this.#t,observer:this});let r=this.hasListeners();r&&Fr(this.#t,n,this.options,t)&&this.#h(),this.updateResult(),r&&(this.#t!==n||N(this.options.enabled,this.#t)!==N(t.enabled,this.#t)||N(this.options.staleTime,this.#t)!==N(t.staleTime,this.#t))&&this.#y();let o=this.#g();r&&(this.#t!==n||N(this.options.enabled,this.#t)!==N(t.enabled,this.#t)||o!==this.#c)&&this.#b(o)}getOptimisticResult(e){let t=this.#e.getQueryCache().build(this.#e,e),n=this.createResult(t,e);return Vt(this.getCurrentResult(),n)||(this.#r=n,this.#s=this.options,this.#o=this.#t.state),n}getCurrentResult(){return this.#r}trackResult(e,t){return new Proxy(e,{get:(n,r)=>(this.trackProp(r),t?.(r),Reflect.get(n,r))})}trackProp(e){this.#m.add(e)}getCurrentQuery(){return this.#t}refetch({...e}={}){return this.fetch({...e})}fetchOptimistic(e){let t=this.#e.defaultQueryOptions(e),n=this.#e.getQueryCache().build(this.#e,t),r=()=>{},o,a=new Promise(i=>{o=i,r=this.#e.getQueryCache().subscribe(u=>{u.type==="updated"&&u.query.queryHash===n.queryHash&&n.state.data!==void 0&&(r(),i(this.createResult(n,t)))})});return Promise.race([n.fetch(t).then(()=>{let i=this.createResult(n,t);return o?.(i),i}).finally(()=>{r()}),a])}fetch(e){return this.#h({...e,cancelRefetch:e.cancelRefetch??!0}).then(()=>(this.updateResult(),this.#r))}#h(e){this.#k();let t=this.#t.fetch(this.options,e);return e?.throwOnError||(t=t.catch(j)),t}#f(e){return!Ye()&&N(this.options.enabled,this.#t)!==!1&&Ut(e)}#y(){this.#v();let e=N(this.options.staleTime,this.#t);if(this.#r.isStale||!this.#f(e))return;let t=Qt(this.#r.dataUpdatedAt,e)+1;this.#d=ke.setTimeout(()=>{this.#r.isStale||this.updateResult()},t)}#g(){return N(this.options.refetchInterval,this.#t)??!1}#b(e){this.#$(),this.#c=e,!(this.#c===0||!this.#f(this.#c))&&(this.#p=ke.setInterval(()=>{(this.options.refetchIntervalInBackground||ze.isFocused())&&this.#h()},this.#c))}#w(){this.#y(),this.#b(this.#g())}#v(){this.#d!==void 0&&(ke.clearTimeout(this.#d),this.#d=void 0)}#$(){this.#p!==void 0&&(ke.clearInterval(this.#p),this.#p=void 0)}createResult(e,t){let n=this.#t,r=this.options,o=this.#r,a=this.#o,i=this.#s,u=e!==n?e.state:this.#n,{state:c}=e,l={...c},p=!1,h;if(t._optimisticResults){let C=this.hasListeners(),w=!C&&Er(e,t),T=C&&Fr(e,n,t,r);(w||T)&&(l={...l,...Pn(c.data,e.options)}),t._optimisticResults==="isRestoring"&&(l.fetchStatus="idle")}let{error:d,errorUpdatedAt:y,status:b}=l;h=l.data;let v=!1;if(t.placeholderData!==void 0&&h===void 0&&b==="pending"){let C;o?.isPlaceholderData&&t.placeholderData===i?.placeholderData?(C=o.data,v=!0):C=typeof t.placeholderData=="function"?t.placeholderData(this.#i?.state.data,this.#i):t.placeholderData,C!==void 0&&(b="success",h=dt(o?.data,C,t),p=!0)}if(t.select&&h!==void 0&&!v)if(o&&h===a?.data&&t.select===this.#l)h=this.#u;else try{this.#l=t.select,h=t.select(h),h=dt(o?.data,h,t),this.#u=h,this.#a=null}catch(C){this.#a=C}else h===void 0&&(this.#a=null);this.#a&&(d=this.#a,h=this.#u,y=o?.error===d?o.errorUpdatedAt:Date.now(),b="error",p=!1);let S=l.fetchStatus==="fetching",O=b==="pending",f=b==="error",m=O&&S,$=h!==void 0;return{status:b,fetchStatus:l.fetchStatus,isPending:O,isSuccess:b==="success",isError:f,isInitialLoading:m,isLoading:m,data:h,dataUpdatedAt:l.dataUpdatedAt,error:d,errorUpdatedAt:y,failureCount:l.fetchFailureCount,failureReason:l.fetchFailureReason,errorUpdateCount:l.errorUpdateCount,isFetched:e.isFetched(),isFetchedAfterMount:l.dataUpdateCount>u.dataUpdateCount||l.errorUpdateCount>u.errorUpdateCount,isFetching:S,isRefetching:S&&!O,isLoadingError:f&&!$,isPaused:l.fetchStatus==="paused",isPlaceholderData:p,isRefetchError:f&&$,isStale:Tn(e,t),refetch:this.refetch,isEnabled:N(t.enabled,e)!==!1}}updateResult(){let e=this.#r,t=this.createResult(this.#t,this.options);if(this.#o=this.#t.state,this.#s=this.options,this.#o.data!==void 0&&(this.#i=this.#t),Vt(t,e))return;this.#r=t;let r=(()=>{if(!e)return!0;let{notifyOnChangeProps:o}=this.options,a=typeof o=="function"?o():o;if(a==="all"||!a&&!this.#m.size||this.options.throwOnError&&this.#r.error!==e.error)return!0;for(let i of a??this.#m)if(this.#r[i]!==e[i])return!0;return!1})();q.batch(()=>{r&&this.listeners.forEach(o=>{o(this.#r)}),this.#e.getQueryCache().notify({query:this.#t,type:"observerResultsUpdated"})})}#k(){let e=this.#e.getQueryCache().build(this.#e,this.options);if(e===this.#t)return;let t=this.#t;this.#t=e,this.#n=e.state,this.hasListeners()&&(t?.removeObserver(this),e.addObserver(this))}onQueryUpdate(){this.updateResult(),this.hasListeners()&&this.#w()}};function Go(e,t){return N(t.enabled,e)!==!1&&e.state.data===void 0&&!(e.state.status==="error"&&N(t.retryOnMount,e)===!1)}function Er(e,t){return Go(e,t)||e.state.data!==void 0&&An(e,t,t.refetchOnMount)}function An(e,t,n){if(N(t.enabled,e)!==!1&&N(t.staleTime,e)!=="static"){let r=N(n,e);return r==="always"||r!==!1&&Tn(e,t)}return!1}function Fr(e,t,n,r){return(e!==t||N(r.enabled,e)===!1)&&(!n.suspense||e.state.status!=="error")&&Tn(e,n)}function Tn(e,t){return N(t.enabled,e)!==!1&&e.isStaleByTime(N(t.staleTime,e))}var Nr=class extends Yt{#e;#t;#n;#r;constructor(e){super(),this.#e=e.client,this.mutationId=e.mutationId,this.#n=e.mutationCache,this.#t=[],this.state=e.state||Yo(),this.setOptions(e.options),this.scheduleGc()}setOptions(e){this.options=e,this.updateGcTime(this.options.gcTime)}get meta(){return this.options.meta}addObserver(e){this.#t.includes(e)||(this.#t.push(e),this.clearGcTimeout(),this.#n.notify({type:"observerAdded",mutation:this,observer:e}))}removeObserver(e){this.#t=this.#t.filter(t=>t!==e),this.scheduleGc(),this.#n.notify({type:"observerRemoved",mutation:this,observer:e})}optionalRemove(){this.#t.length||(this.state.status==="pending"?this.scheduleGc():this.#n.remove(this))}continue(){return this.#r?.continue()??(this.state.status==="pending"?this.execute(this.state.variables):Promise.resolve())}async execute(e){let t=()=>{this.#o({type:"continue"})},n={client:this.#e,meta:this.options.meta,mutationKey:this.options.mutationKey},r=this.#r=Gt({fn:()=>this.options.mutationFn?this.options.mutationFn(e,n):Promise.reject(new Error("No mutationFn found")),onFail:(i,u)=>{this.#o({type:"failed",failureCount:i,error:u})},onPause:()=>{this.#o({type:"pause"})},onContinue:t,retry:this.options.retry??0,retryDelay:this.options.retryDelay,networkMode:this.options.networkMode,canRun:()=>this.#n.canRun(this)}),o=this.state.status==="pending",a=!r.canStart();try{if(o)t();else{this.#o({type:"pending",variables:e,isPaused:a}),this.#n.config.onMutate&&await this.#n.config.onMutate(e,this,n);let u=await this.options.onMutate?.(e,n);u!==this.state.context&&this.#o({type:"pending",context:u,variables:e,isPaused:a})}this.state.isPaused&&r.canStart()&&t();let i=await r.start();return await this.#n.config.onSuccess?.(i,e,this.state.context,this,n),await this.options.onSuccess?.(i,e,this.state.context,n),await this.#n.config.onSettled?.(i,null,this.state.variables,this.state.context,this,n),await this.options.onSettled?.(i,null,e,this.state.context,n),this.#o({type:"success",data:i}),i}catch(i){try{await this.#n.config.onError?.(i,e,this.state.context,this,n)}catch(u){Promise.reject(u)}try{await this.options.onError?.(i,e,this.state.context,n)}catch(u){Promise.reject(u)}try{await this.#n.config.onSettled?.(void 0,i,this.state.variables,this.state.context,this,n)}catch(u){Promise.reject(u)}try{await this.options.onSettled?.(void 0,i,e,this.state.context,n)}catch(u){Promise.reject(u)}throw this.#o({type:"error",error:i}),i}finally{this.#r===r&&(this.#r=void 0),this.#n.runNext(this)}}#o(e){let t=n=>{switch(e.type){case"failed":return{...n,failureCount:e.failureCount,failureReason:e.error};case"pause":return{...n,isPaused:!0};case"continue":return{...n,isPaused:!1};case"pending":return{...n,context:e.context,data:void 0,failureCount:0,failureReason:null,error:null,isPaused:e.isPaused,status:"pending",variables:e.variables,submittedAt:Date.now()};case"success":return{...n,data:e.data,failureCount:0,failureReason:null,error:null,status:"success",isPaused:!1};case"error":return{...n,data:void 0,error:e.error,failureCount:n.failureCount+1,failureReason:e.error,isPaused:!1,status:"error"}}};this.state=t(this.state),q.batch(()=>{this.#t.forEach(n=>{n.onMutationUpdate(e)}),this.#n.notify({mutation:this,type:"updated",action:e})})}};function Yo(){return{context:void 0,data:void 0,error:null,failureCount:0,failureReason:null,isPaused:!1,status:"idle",variables:void 0,submittedAt:0}}var Br=class extends Ce{#e;#t;#n;constructor(e={}){super(),this.config=e,this.#e=new Set,this.#t=new Map,this.#n=0}build(e,t,n){let r=new Nr({client:e,mutationCache:this,mutationId:++this.#n,options:e.defaultMutationOptions(t),state:n});return this.add(r),r}add(e){this.#e.add(e);let t=zt(e);if(typeof t=="string"){let n=this.#t.get(t);n?n.push(e):this.#t.set(t,[e])}this.notify({type:"added",mutation:e})}remove(e){if(this.#e.delete(e)){let t=zt(e);if(typeof t=="string"){let n=this.#t.get(t);if(n)if(n.length>1){let r=n.indexOf(e);r!==-1&&n.splice(r,1)}else n[0]===e&&this.#t.delete(t)}}this.notify({type:"removed",mutation:e})}canRun(e){let t=zt(e);if(typeof t=="string"){let n=this.#t.get(t)?.find(r=>r.state.status==="pending");return!n||n===e}else return!0}runNext(e){let t=zt(e);return typeof t=="string"?this.#t.get(t)?.find(n=>n!==e&&n.state.isPaused)?.continue()??Promise.resolve():Promise.resolve()}clear(){q.batch(()=>{let e=this.getAll();this.#e.clear(),this.#t.clear(),e.forEach(t=>{this.notify({type:"removed",mutation:t})})})}getAll(){return Array.from(this.#e)}find(e){let t={exact:!0,...e};return this.getAll().find(n=>Wt(t,n))}findAll(e={}){return this.getAll().filter(t=>Wt(e,t))}notify(e){q.batch(()=>{this.listeners.forEach(t=>{t(e)})})}resumePausedMutations(){let e=this.getAll().filter(t=>t.state.isPaused);return q.batch(()=>Promise.all(e.map(t=>t.continue().catch(j))))}};function zt(e){return e.options.scope?.id}var qr=class extends Ce{#e;constructor(e={}){super(),this.config=e,this.#e=new Map}build(e,t,n){let r=t.queryKey,o=t.queryHash??ct(r,t),a=this.get(o);return a||(a=new Rr({client:e,queryKey:r,queryHash:o,options:e.defaultQueryOptions(t),state:n,defaultOptions:e.getQueryDefaults(r)}),this.add(a)),a}add(e){this.#e.has(e.queryHash)||(this.#e.set(e.queryHash,e),this.notify({type:"added",query:e}))}remove(e){this.#e.get(e.queryHash)===e&&(e.destroy(),this.#e.delete(e.queryHash),this.notify({type:"removed",query:e}))}clear(){q.batch(()=>{this.getAll().forEach(e=>{this.remove(e)})})}get(e){return this.#e.get(e)}getAll(){return[...this.#e.values()]}find(e){let t={exact:!0,...e};return this.getAll().find(n=>_t(t,n))}findAll(e={}){let t=this.getAll();return Object.keys(e).length>0?t.filter(n=>_t(e,n)):t}notify(e){q.batch(()=>{this.listeners.forEach(t=>{t(e)})})}onFocus(){q.batch(()=>{this.getAll().forEach(e=>{e.onFocus()})})}onOnline(){q.batch(()=>{this.getAll().forEach(e=>{e.onOnline()})})}};var Rn=class{#e;#t;#n;#r;#o;#s;#a;#l;constructor(e={}){this.#e=e.queryCache||new qr,this.#t=e.mutationCache||new Br,this.#n=e.defaultOptions||{},this.#r=new Map,this.#o=new Map,this.#s=0}mount(){this.#s++,this.#s===1&&(this.#a=ze.subscribe(async e=>{e&&(await this.resumePausedMutations(),this.#e.onFocus())}),this.#l=Je.subscribe(async e=>{e&&(await this.resumePausedMutations(),this.#e.onOnline())}))}unmount(){this.#s--,this.#s===0&&(this.#a?.(),this.#a=void 0,this.#l?.(),this.#l=void 0)}isFetching(e){return this.#e.findAll({...e,fetchStatus:"fetching"}).length}isMutating(e){return this.#t.findAll({...e,status:"pending"}).length}getQueryData(e){let t=this.defaultQueryOptions({queryKey:e});return this.#e.get(t.queryHash)?.state.data}ensureQueryData(e){let t=this.defaultQueryOptions(e),n=this.#e.build(this,t),r=n.state.data;return r===void 0?this.fetchQuery(e):(e.revalidateIfStale&&n.isStaleByTime(N(t.staleTime,n))&&this.prefetchQuery(t),Promise.resolve(r))}getQueriesData(e){return this.#e.findAll(e).map(({queryKey:t,state:n})=>[t,n.data])}setQueryData(e,t,n){let r=this.defaultQueryOptions({queryKey:e}),o=this.#e.get(r.queryHash)?.state.data,a=$r(t,o);if(a!==void 0)return this.#e.build(this,r).setData(a,{...n,manual:!0})}setQueriesData(e,t,n){return q.batch(()=>this.#e.findAll(e).map(({queryKey:r})=>[r,this.setQueryData(r,t,n)]))}getQueryState(e){let t=this.defaultQueryOptions({queryKey:e});return this.#e.get(t.queryHash)?.state}removeQueries(e){let t=this.#e;q.batch(()=>{t.findAll(e).forEach(n=>{t.remove(n)})})}resetQueries(e,t){let n=this.#e;return q.batch(()=>{let r=n.findAll(e),o=new Set(r);return r.forEach(a=>{a.reset()}),this.refetchQueries({type:"active",predicate:a=>o.has(a)},t)})}cancelQueries(e,t={}){let n={revert:!0,...t},r=q.batch(()=>this.#e.findAll(e).map(o=>o.cancel(n)));return Promise.all(r).then(j).catch(j)}invalidateQueries(e,t={}){return q.batch(()=>(this.#e.findAll(e).forEach(n=>{n.invalidate()}),e?.refetchType==="none"?Promise.resolve():this.refetchQueries({...e,type:e?.refetchType??e?.type??"active"},t)))}refetchQueries(e,t={}){let n={...t,cancelRefetch:t.cancelRefetch??!0},r=q.batch(()=>this.#e.findAll(e).filter(o=>!o.isDisabled()&&!o.isStatic()).map(o=>{let a=o.fetch(void 0,n),i=o.state.fetchStatus==="paused";return(!n.throwOnError||i)&&(a=a.catch(j)),i?Promise.resolve():a}));return Promise.all(r).then(j)}async query(e){let t=this.defaultQueryOptions(e);t.retry===void 0&&(t.retry=!1);let n=this.#e.build(this,t),r=n.isStaleByTime(N(t.staleTime,n))?await n.fetch(t):n.state.data,o=t.select;return o?o(r):r}fetchQuery(e){let t=this.defaultQueryOptions(e);t.retry===void 0&&(t.retry=!1);let n=this.#e.build(this,t);return n.isStaleByTime(N(t.staleTime,n))?n.fetch(t):Promise.resolve(n.state.data)}prefetchQuery(e){return this.fetchQuery(e).then(j).catch(j)}infiniteQuery(e){return e._type="infinite",this.query(e)}fetchInfiniteQuery(e){return e._type="infinite",this.fetchQuery(e)}prefetchInfiniteQuery(e){return this.fetchInfiniteQuery(e).then(j).catch(j)}ensureInfiniteQueryData(e){return e._type="infinite",this.ensureQueryData(e)}resumePausedMutations(){return Je.isOnline()?this.#t.resumePausedMutations():Promise.resolve()}getQueryCache(){return this.#e}getMutationCache(){return this.#t}getDefaultOptions(){return this.#n}setDefaultOptions(e){this.#n=e}setQueryDefaults(e,t){this.#r.set(Me(e),{queryKey:e,defaultOptions:t})}getQueryDefaults(e){let t=[...this.#r.values()],n={};return t.forEach(r=>{Te(e,r.queryKey)&&Object.assign(n,r.defaultOptions)}),n}setMutationDefaults(e,t){this.#o.set(Me(e),{mutationKey:e,defaultOptions:t})}getMutationDefaults(e){let t=[...this.#o.values()],n={};return t.forEach(r=>{Te(e,r.mutationKey)&&Object.assign(n,r.defaultOptions)}),n}defaultQueryOptions(e){if(e._defaulted)return e;let t={...this.#n.queries,...this.getQueryDefaults(e.queryKey),...e,_defaulted:!0};return t.queryHash||(t.queryHash=ct(t.queryKey,t)),t.refetchOnReconnect===void 0&&(t.refetchOnReconnect=t.networkMode!=="always"),t.throwOnError===void 0&&(t.throwOnError=!!t.suspense),!t.networkMode&&t.persister&&(t.networkMode="offlineFirst"),t.queryFn===Ge&&(t.enabled=!1),t}defaultMutationOptions(e){return e?._defaulted?e:{...this.#n.mutations,...e?.mutationKey&&this.getMutationDefaults(e.mutationKey),...e,_defaulted:!0}}clear(){this.#e.clear(),this.#t.clear()}};var Lr=fe(!1),Mr=()=>ye(Lr),mu=Lr.Provider;function zo(){let e=!1;return{clearReset:()=>{e=!1},reset:()=>{e=!0},isReset:()=>e}}var Jo=fe(zo()),Ur=()=>ye(Jo);var Qr=(e,t,n)=>{let r=n?.state.status==="error"&&typeof e.throwOnError=="function"?Kt(e.throwOnError,[n.state.error,n]):e.throwOnError;(e.suspense||r)&&(t.isReset()||(e.retryOnMount=!1))},_r=e=>{K(()=>{e.clearReset()},[e])},Wr=({result:e,errorResetBoundary:t,throwOnError:n,query:r,suspense:o})=>e.isError&&!t.isReset()&&!e.isFetching&&r&&(o&&e.data===void 0||Kt(n,[e.error,r]));var Vr=e=>{if(e.suspense){let n=o=>o==="static"?o:Math.max(o??1e3,1e3),r=e.staleTime;e.staleTime=typeof r=="function"?(...o)=>n(r(...o)):n(r),typeof e.gcTime=="number"&&(e.gcTime=Math.max(e.gcTime,1e3))}},Hr=(e,t)=>e?.suspense&&t.isPending,Kr=(e,t,n)=>t.fetchOptimistic(e).catch(()=>{n.clearReset()});function jr(e,t){let n=t(),[{_instance:r},o]=ee({_instance:{_value:n,_getSnapshot:t}});return lt(()=>{r._value=n,r._getSnapshot=t,En(r)&&o({_instance:r})},[e,n,t]),K(()=>(En(r)&&o({_instance:r}),e(()=>{En(r)&&o({_instance:r})})),[e]),n}function En(e){let t=e._getSnapshot,n=e._value;try{let r=t();return!Object.is(n,r)}catch{return!0}}function Gr(e,t,n){let r=Mr(),o=Ur(),a=$n(n),i=a.defaultQueryOptions(e),u=a.getQueryCache().get(i.queryHash),c=e.subscribed!==!1;i._optimisticResults=r?"isRestoring":c?"optimistic":void 0,Vr(i),Qr(i,o,u),_r(o);let[l]=ee(()=>new t(a,i)),p=l.getOptimisticResult(i);K(()=>{l.setOptions(i)},[i,l]);let h=!r&&c;if(jr(lr(d=>{let y=h?l.subscribe(q.batchCalls(d)):j;return l.updateResult(),y},[l,h]),()=>l.getCurrentResult()),Hr(i,p))throw Kr(i,l,o);if(Wr({result:p,errorResetBoundary:o,throwOnError:i.throwOnError,query:u,suspense:i.suspense}))throw p.error;return i.notifyOnChangeProps?p:l.trackResult(p)}function ht(e,t){return Gr(e,xn,t)}var Yr=it.__b;it.__b=e=>{e.type&&e.type._forwarded&&e.ref&&(e.props.ref=e.ref,e.ref=null),Yr&&Yr(e)};function Fn(e){let t,n,r=()=>e().then(a=>n=a&&a.default||a),o=a=>{let[,i]=ee(0),u=te(n);if(t||(t=r()),n!==void 0)return me(n,a);throw u.current||(u.current=t.then(()=>i(1))),t};return o.preload=()=>(t||(t=r()),t),o._forwarded=!0,o}var zr=it.__e;it.__e=(e,t,n)=>{if(e&&e.then){let r=t;for(;r=r.__;)if(r.__c&&r.__c.__c)return t.__e==null&&(t.__c.__z=[n.__e],t.__e=n.__e,t.__k=n.__k),t.__k||(t.__k=[]),r.__c.__c(e,t)}zr&&zr(e,t,n)};var Ze,mt;function Zo(e){return!mt||(typeof mt=="string"?e.startsWith(mt):mt.test(e))}function Xo(e,t){let n="";if(Ze=void 0,t&&t.type==="click"){if(t.ctrlKey||t.metaKey||t.altKey||t.shiftKey||t.button!==0)return e;let r=t.composedPath().find(a=>a.nodeName=="A"&&a.href),o=r&&r.getAttribute("href");if(!r||r.origin!=location.origin||/^#/.test(o)||!/^(_?self)?$/i.test(r.target)||!Zo(o)||r.download)return e;Ze=!0,t.preventDefault(),n=r.href.replace(location.origin,"")}else t&&t.url?(Ze=!t.replace,n=t.url):n=location.pathname+location.search;return Ze===!0?history.pushState(null,"",n):Ze===!1&&history.replaceState(null,"",n),n}var ea=(e,t,n={})=>{e=e.split("/").filter(Boolean),t=(t||"").split("/").filter(Boolean),n.params||(n.params={});for(let r=0,o,a;r<Math.max(e.length,t.length);r++){let[,i,u,c]=(t[r]||"").match(/^(:?)(.*?)([+*?]?)$/);if(o=e[r],!(!i&&u==o)){if(!i&&o&&c=="*"){n.rest="/"+e.slice(r).join("/");break}if(!i||!o&&c!="?"&&c!="*")return;if(a=c=="+"||c=="*",a?o=e.slice(r).map(decodeURIComponent).join("/")||void 0:o&&(o=decodeURIComponent(o)),n.params[u]=o,u in n||(n[u]=o),a)break}}return n};function Xe(e){let[t,n]=yn(Xo,e.url||location.pathname+location.search);e.scope&&(mt=e.scope);let r=Ze===!0,o=gn(()=>{let a=new URL(t,location.origin),i=a.pathname.replace(/\/+$/g,"")||"/";return{url:t,path:i,query:Object.fromEntries(a.searchParams),route:(u,c)=>n({url:u,replace:c}),back:()=>{history.back()},forward:()=>{history.forward()},wasPush:r}},[t]);return lt(()=>(addEventListener("click",n),addEventListener("popstate",n),()=>{removeEventListener("click",n),removeEventListener("popstate",n)}),[]),me(Xe.ctx.Provider,{value:o},e.children)}var ta=Promise.resolve();function Bn(e){let[t,n]=yn(W=>W+1,0),{url:r,query:o,wasPush:a,path:i}=re();if(!r)throw new Error("preact-iso's <Router> must be used within a <LocationProvider>, see: https://github.com/preactjs/preact-iso#locationprovider");let{rest:u=i,params:c={}}=ye(Jr),l=te(!1),p=te(i),h=te(1),d=te(),y=te(),b=te(),v=te(!1),S=te();S.current=!1;let O,f,m;ar(e.children).some(W=>{if(ea(u,W.props.path,m={...W.props,path:u,query:o,params:Object.assign({},c),rest:""}))return O=fn(W,m);W.props.default&&(f=fn(W,m))});let $=O||f,C=d.current&&d.current.__u&Jt&&d.current.__u&Zt,w=d.current&&d.current.__h,T=gn(()=>{y.current=d.current,d.current=me(Jr.Provider,{value:m},$);let W=y.current&&y.current.props.children;return!W||!$||$.type!==W.type||$.props.component!==W.props.component?(h.current++,!0):!1},[r,JSON.stringify(m)]);C?(d.current.__u|=Jt,d.current.__u|=Zt):w&&(d.current.__h=!0);let X=y.current;return y.current=null,this.__c=(W,ve)=>{S.current=!0,y.current=X,e.onLoadStart&&e.onLoadStart(r),l.current=!0;let H=h.current;W.then(()=>{H===h.current&&(y.current=null,d.current&&(ve.__h&&(d.current.__h=ve.__h),ve.__u&Zt&&(d.current.__u|=Zt),ve.__u&Jt&&(d.current.__u|=Jt)),ta.then(n))})},lt(()=>{let W=this.__v&&this.__v.__e;if(S.current){!v.current&&!b.current&&(b.current=W);return}!v.current&&b.current&&(b.current!==W&&b.current.remove(),b.current=null),v.current=!0,p.current!==i&&(a&&scrollTo(0,0),e.onRouteChange&&e.onRouteChange(r),p.current=i),e.onLoadEnd&&l.current&&e.onLoadEnd(r),l.current=!1},[i,a,t]),T?[me(Nn,{r:d,key:h.current}),me(Nn,{r:y,key:h.current-1})]:me(Nn,{r:d,key:h.current})}var Jt=32,Zt=128,Nn=({r:e})=>e.current;Bn.Provider=Xe;Xe.ctx=fe({});var Jr=fe({}),V=e=>me(e.component,e),re=()=>ye(Xe.ctx);var ft=new Rn({defaultOptions:{queries:{retry:!1,networkMode:"always"}}}),Ue=class extends Error{constructor(n,r){super(n);this.code=r}code};function Zr(e){return typeof e!="object"||e===null?[]:Object.entries(e).flatMap(([t,n])=>t==="problems"?n:Zr(n))}var na=35e3;async function Re(e,t,n,r=na){let o=Date.now(),a=AbortSignal.any([AbortSignal.timeout(r),...n?[n]:[]]),{data:i,errors:u,extensions:c}=await cr("/graphql",{query:`${e}`,variables:t},a);if(u?.[0]||!i)throw new Ue(u?.[0]?.message??"No answer.",u?.[0]?.extensions?.code);let l=new Set([...Object.values(c?.incomplete??{}).flat(),...Zr(i)]);return{data:i,problems:[...l],tookMs:Date.now()-o}}function I(e,t,{everyMs:n=15e3,waitMs:r,enabled:o=!0,holds:a}={}){let i=ht({queryKey:[`${e}`,t],queryFn:({signal:c})=>Re(e,t,c,r),refetchInterval:({state:{data:c}})=>n&&Math.max(typeof n=="number"?n:n(c?.data),10*(c?.tookMs??0)),refetchOnWindowFocus:n!==!1,placeholderData:a?On:void 0,enabled:o}),u=new URLSearchParams({query:`${e}`.trim(),variables:JSON.stringify(t,null,2)});return{data:i.data?.data,problems:i.data?.problems??[],error:i.error,isBusy:o&&(i.isPending||i.isPlaceholderData),isFresh:i.isFetchedAfterMount&&!i.isPlaceholderData,retry:()=>{i.refetch()},playground:`/playground#${u}`}}var x=class extends String{__apiType;value;__meta__;constructor(t,n){super(t),this.value=t,this.__meta__=n}toString(){return this.value}},Xr=new x(`
    fragment Place on PageInfo {
  hasNextPage
  endCursor
  pinCursor
}
    `,{fragmentName:"Place"}),es=new x(`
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
    `,{fragmentName:"OperationRow"}),ts=new x(`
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
    `,{fragmentName:"RevertedRow"}),ns=new x(`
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
}
    `,{fragmentName:"AlertRow"}),Ju=new x(`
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
    `,{fragmentName:"DepositRow"}),Zu=new x(`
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
}`,{fragmentName:"Deposits"}),rs=new x(`
    query Index {
  projects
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
    `),ss=new x(`
    query Labels($addresses: [Address!]!) {
  labels(addresses: $addresses) {
    chainId
    address
    name
  }
}
    `),os=new x(`
    subscription Live($where: OperationFilter) {
  changes(where: $where) {
    __typename
  }
}
    `),as=new x(`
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
    `),is=new x(`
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
}`),ls=new x(`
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
    `),us=new x(`
    query WalletCount($where: OperationFilter) {
  operationStats(where: $where, acrossChains: true) {
    activeWallets
  }
}
    `),cs=new x(`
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
    `),ds=new x(`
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
    `),ps=new x(`
    query WalletSeries($where: OperationFilter, $interval: Interval) {
  buckets: operationStats(where: $where, interval: $interval, acrossChains: true) {
    start
    activeWallets
    newWallets
    complete
    problems
  }
}
    `),hs=new x(`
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
}`),ms=new x(`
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
}`),fs=new x(`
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
}`),ys=new x(`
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
    `),gs=new x(`
    query Retention($where: OperationFilter, $weeks: Int!) {
  retention(where: $where, weeks: $weeks) {
    start
    wallets
    active
    problems
  }
}
    `),bs=new x(`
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
    `),ws=new x(`
    query Caps($chainId: ChainID!, $address: Address!) {
  paymaster(chainId: $chainId, address: $address) {
    watched
  }
  capProgress {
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
}
    `),vs=new x(`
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
}`),$s=new x(`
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
}`),ks=new x(`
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
    `),Cs=new x(`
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
    `),Is=new x(`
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
}`),Ss=new x(`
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
}`),Os=new x(`
    query Search($text: String!) {
  search(text: $text) {
    kind
    id
    chainId
  }
}
    `),Ds=new x(`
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
      problems
    }
  }
}
    `),Ps=new x(`
    query Names($address: Address!) {
  wallet(address: $address) {
    names {
      system
      status
      name
    }
  }
}
    `);var sa={"\n  query Index {\n    projects\n    chains {\n      id\n      name\n      coin\n      coinDecimals\n      explorer\n      testnet\n      droppedBefore\n      headBlock\n      blocksWanted\n      blocksLeft\n      lagSeconds\n      indexedRanges {\n        fromBlock\n        fromTime\n      }\n      providers {\n        name\n        healthy\n      }\n    }\n  }\n":rs,"\n  query Labels($addresses: [Address!]!) {\n    labels(addresses: $addresses) {\n      chainId\n      address\n      name\n    }\n  }\n":ss,"\n  subscription Live($where: OperationFilter) {\n    changes(where: $where) {\n      __typename\n    }\n  }\n":os,"\n  query Totals($where: OperationFilter) {\n    all: operationStats(where: $where, acrossChains: true) {\n      operations\n      failedOperations\n      sponsoredOperations\n      activeWallets\n      complete\n      problems\n    }\n    fresh: operationStats(where: $where, acrossChains: true) {\n      newWallets\n      undecidedWallets\n      complete\n      problems\n    }\n    chains: operationStats(where: $where, orderBy: OPERATIONS) {\n      chainId\n      gasCost\n      spend\n      failedSpend\n      spendUsd\n      unpricedOperations\n      complete\n      problems\n    }\n  }\n":as,"\n  fragment Place on PageInfo {\n    hasNextPage\n    endCursor\n    pinCursor\n  }\n":Xr,"\n  fragment OperationRow on UserOperation {\n    hash\n    chainId\n    blockNumber\n    blockTime\n    transactionHash\n    sender\n    paymaster\n    paymentType\n    app\n    success\n    revertMessage\n    actualGasCost\n    costUsd\n    summary\n  }\n":es,"\n  query Operations($where: OperationFilter, $first: Int!, $after: String, $counts: Boolean!) {\n    page: userOperations(where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        ...OperationRow\n      }\n      pageInfo {\n        ...Place\n      }\n      problems\n    }\n  }\n":is,"\n  query Ranking(\n    $where: OperationFilter\n    $group: Group!\n    $across: Boolean!\n    $orderBy: Metric\n    $ascending: Boolean! = false\n    $first: Int!\n    $skip: Int! = 0\n    $whole: Boolean!\n  ) {\n    rows: operationStats(\n      where: $where\n      groupBy: [$group]\n      acrossChains: $across\n      orderBy: $orderBy\n      ascending: $ascending\n      first: $first\n      skip: $skip\n    ) {\n      chainId\n      wallet\n      paymaster\n      app\n      factory\n      bundler\n      project\n      walletKind\n      operations\n      deployments\n      failedOperations @include(if: $whole)\n      activeWallets @include(if: $whole)\n      gasCost @skip(if: $across)\n      spend @skip(if: $across)\n      spendUsd\n      unpricedOperations\n      problems\n    }\n  }\n":ls,"\n  query WalletCount($where: OperationFilter) {\n    operationStats(where: $where, acrossChains: true) {\n      activeWallets\n    }\n  }\n":us,"\n  query CountSeries($where: OperationFilter, $interval: Interval) {\n    buckets: operationStats(where: $where, interval: $interval) {\n      start\n      chainId\n      operations\n      sponsoredShare\n      complete\n      problems\n    }\n  }\n":cs,"\n  query SpendSeries($where: OperationFilter, $interval: Interval) {\n    buckets: operationStats(where: $where, interval: $interval) {\n      start\n      chainId\n      spend\n      spendUsd\n      unpricedOperations\n      complete\n      problems\n    }\n  }\n":ds,"\n  query WalletSeries($where: OperationFilter, $interval: Interval) {\n    buckets: operationStats(where: $where, interval: $interval, acrossChains: true) {\n      start\n      activeWallets\n      newWallets\n      complete\n      problems\n    }\n  }\n":ps,"\n  query Alerts($where: AlertFilter, $first: Int!, $after: String, $counts: Boolean!) {\n    page: alerts(where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        ...AlertRow\n      }\n      pageInfo {\n        ...Place\n      }\n    }\n  }\n":hs,"\n  fragment RevertedRow on RevertedBundle {\n    transactionHash\n    chainId\n    blockNumber\n    blockTime\n    bundler\n    loss\n    message\n    cause\n    fixer\n    sender\n    paymaster\n  }\n":ts,"\n  query Bundle($hash: Hash!) {\n    bundle(transactionHash: $hash) {\n      chainId\n      blockNumber\n      blockTime\n      bundler\n      beneficiary\n      revenue\n      cost\n      profit\n    }\n    revertedBundles(where: { transactionHash: $hash }, first: 1) {\n      nodes {\n        ...RevertedRow\n      }\n    }\n  }\n":ms,"\n  query RevertedBundles($where: BundleFilter, $first: Int!, $after: String, $counts: Boolean!) {\n    page: revertedBundles(where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        ...RevertedRow\n      }\n      pageInfo {\n        ...Place\n      }\n      problems\n    }\n  }\n":fs,"\n  query Operation($hash: Hash!) {\n    userOperation(hash: $hash) {\n      chainId\n      blockNumber\n      blockTime\n      final\n      transactionHash\n      entryPointVersion\n      sender\n      walletKind\n      factory\n      nonceKey\n      nonceSequence\n      success\n      failureKind\n      revertMessage\n      summary\n      paymentType\n      paymaster\n      token\n      tokenAmount\n      tokenSymbol\n      tokenUnits\n      tokenAmountUsd\n      actualGasCost\n      actualGasUsed\n      costUsd\n      bundler\n      callsStatus\n      calls {\n        chainId\n        callIndex\n        target\n        value\n        method\n        selector\n        arguments\n        data\n        isDelegateCall\n      }\n      transfers {\n        standard\n        token\n        fromAddress\n        toAddress\n        tokenId\n        amount\n        symbol\n        units\n      }\n    }\n  }\n":ys,"\n  query Retention($where: OperationFilter, $weeks: Int!) {\n    retention(where: $where, weeks: $weeks) {\n      start\n      wallets\n      active\n      problems\n    }\n  }\n":gs,"\n  query Balance(\n    $chainId: ChainID!\n    $address: Address!\n    $entryPoint: Address!\n    $interval: Interval!\n    $since: Time\n    $until: Time\n  ) {\n    history: balanceHistory(chainId: $chainId, address: $address, interval: $interval, since: $since, until: $until) {\n      start\n      entryPoint\n      balance\n      problems\n    }\n    topUps: depositLedger(\n      chainId: $chainId\n      address: $address\n      first: 1000\n      where: { kinds: [DEPOSIT], entryPoint: $entryPoint, since: $since, until: $until }\n    ) {\n      nodes {\n        blockTime\n        balance\n      }\n    }\n  }\n":bs,"\n  query Caps($chainId: ChainID!, $address: Address!) {\n    paymaster(chainId: $chainId, address: $address) {\n      watched\n    }\n    capProgress {\n      chainId\n      paymaster\n      project\n      cap\n      unit\n      allowed\n      used\n      wallet\n      complete\n      problems\n    }\n  }\n":ws,"\n  query Violations($where: ViolationFilter, $first: Int!, $after: String, $counts: Boolean!) {\n    page: policyViolations(where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        chainId\n        userOpHash\n        blockTime\n        sender\n        actualGasCost\n        rules\n      }\n      pageInfo {\n        ...Place\n      }\n      problems\n    }\n  }\n":vs,"\n  query Ledger(\n    $chainId: ChainID!\n    $address: Address!\n    $where: LedgerFilter\n    $first: Int!\n    $after: String\n    $counts: Boolean!\n  ) {\n    page: depositLedger(chainId: $chainId, address: $address, where: $where, first: $first, after: $after) {\n      totalCount @include(if: $counts)\n      nodes {\n        kind\n        blockNumber\n        logIndex\n        blockTime\n        entryPoint\n        transactionHash\n        amount\n        balance\n        drift\n      }\n      pageInfo {\n        ...Place\n      }\n      problems\n    }\n  }\n":$s,"\n  query Margins($where: TokenMarginFilter, $byDay: Boolean!) {\n    tokenMargins(where: $where, byDay: $byDay) {\n      day\n      chainId\n      token\n      symbol\n      operations\n      revenue\n      revenueUnits\n      gasCost\n      revenueUsd\n      gasCostUsd\n      marginUsd\n      unpricedOperations\n      problems\n    }\n  }\n":ks,"\n  query Statement($paymaster: Address!, $month: String!, $chainIds: [ChainID!]) {\n    statement(paymaster: $paymaster, month: $month, chainIds: $chainIds, partial: true) {\n      complete\n      problems\n      notes\n      lines {\n        chainId\n        project\n        operations\n        failedOperations\n        spend\n        failedSpend\n        coin\n        spendCoins\n        spendUsd\n        unpricedOperations\n        tokenOperations\n        tokenRevenueUsd\n        unpricedTokenOperations\n      }\n      tokens {\n        chainId\n        project\n        token\n        symbol\n        decimals\n        operations\n        revenue\n        revenueUnits\n        revenueUsd\n        unpricedOperations\n      }\n      deposits {\n        chainId\n        entryPoint\n        opening\n        topUps\n        withdrawals\n        charges\n        closing\n        reason\n      }\n    }\n  }\n":Cs,"\n  fragment AlertRow on Alert {\n    id\n    chainId\n    paymaster\n    entryPoint\n    project\n    kind\n    severity\n    message\n    firedAt\n    resolvedAt\n  }\n\n  fragment DepositRow on Deposit {\n    entryPoint\n    entryPointVersion\n    balance\n    burnPerDay\n    runwayDays\n    emptyAt\n    note\n    topUp\n    topUpDays\n    burstLeftOut\n  }\n\n  fragment Deposits on Paymaster {\n    chainId\n    address\n    watched\n    deposits {\n      ...DepositRow\n    }\n  }\n":ns,"\n  query AllDeposits($chainIds: [ChainID!]) {\n    paymasters(chainIds: $chainIds) {\n      ...Deposits\n    }\n    alerts(where: { open: true }, first: 1000) {\n      nodes {\n        ...AlertRow\n      }\n    }\n  }\n":Is,"\n  query OwnDeposits($chainId: ChainID!, $address: Address!) {\n    paymaster(chainId: $chainId, address: $address) {\n      ...Deposits\n    }\n    alerts(where: { open: true }, first: 1000) {\n      nodes {\n        ...AlertRow\n      }\n    }\n  }\n":Ss,"\n  query Search($text: String!) {\n    search(text: $text) {\n      kind\n      id\n      chainId\n    }\n  }\n":Os,"\n  query Wallet($address: Address!) {\n    wallet(address: $address) {\n      allChains {\n        chainId\n        address\n        status\n        operationCount\n        walletKind\n        factory\n        deployedAt\n        lastSeen\n        owners\n        threshold\n        modules\n        guardians\n        delegate\n        problems\n      }\n    }\n  }\n":Ds,"\n  query Names($address: Address!) {\n    wallet(address: $address) {\n      names {\n        system\n        status\n        name\n      }\n    }\n  }\n":Ps};function k(e){return sa[e]??{}}var As=k(`
  query Index {
    projects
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
`),qn=fe({chains:[],projects:[]});function P(){let{chains:e,projects:t}=ye(qn),n=o=>e.find(a=>a.id===o),r=o=>n(o)?.coinDecimals??18;return{chains:e,projects:t,byId:n,decimalsOf:r,isOneChain:({chainIds:o})=>[o??e].flat().length===1,nameOf:o=>n(o)?.name??`Chain ${o}`,coinOf:o=>n(o)?.coin??"coins",inCoinsOf:(o,a)=>Number(a)/10**r(o)}}var yt=e=>e.blocksLeft>100||e.blocksLeft>0&&e.indexedRanges.length===0,gt=e=>e.lagSeconds>120,bt=e=>1-e.blocksLeft/Math.max(1,e.blocksWanted);var Mn=(e,t,n)=>({title:e,wants:t,parse:r=>n.test(r)?r.replace(/^0x.*/i,o=>o.toLowerCase()):void 0}),se=e=>Mn(e,"0x and 40 hex digits",/^0x[0-9a-f]{40}$/i),wt=e=>Mn(e,"0x and 64 hex digits",/^0x[0-9a-f]{64}$/i),Xt=e=>Mn(e,"a name of up to 200 characters",/^.{1,200}$/),xs=e=>({title:e,wants:"a block's number",parse:t=>/^\d[\d,]{0,17}$/.test(t)?Number(t.replaceAll(",","")):void 0}),Ln=(e,t)=>({title:e,choices:t,wants:`one of ${Object.keys(t).join(", ")}`,parse:n=>Object.keys(t).find(r=>r.toLowerCase()===n.toLowerCase())}),et=(e,t="Yes",n="No")=>({title:e,choices:{true:t,false:n},wants:"true or false",parse:r=>/^(true|false)$/i.test(r)?r.toLowerCase()==="true":void 0});function Ts(e){return{...e,parse:n=>{let r=n.split(/\s*,\s*/).map(e.parse);return r.every(o=>o!==void 0)?r:void 0}}}var oa={SPONSORED:"Sponsored",TOKEN:"Paid in a token",SELF:"Paid by the wallet",BUNDLER:"Paid by the bundler"},Qe={success:et("Outcome","Succeeded","Failed"),sender:se("Wallet"),senders:{...Ts(se("One of the wallets")),wants:"addresses with commas between them"},paymaster:se("Paymaster"),hasPaymaster:et("Has a paymaster"),watched:et("Paymaster is watched"),paymentType:Ln("Payment",oa),project:Xt("Project"),app:se("App"),callTarget:se("Calls the contract"),callMethod:Xt("Calls the method"),builderCode:Xt("Builder code"),token:se("Charged in the token"),walletKind:Xt("Wallet kind"),walletFactory:se("Wallet's factory"),firstOperation:et("Wallet's first operation"),deploys:et("Deploys its wallet"),factory:se("Deploys through"),bundler:se("Bundler"),beneficiary:se("Beneficiary"),transactionHash:wt("Transaction"),entryPoint:se("EntryPoint"),entryPointVersion:Ln("EntryPoint version",{"0.6":"0.6","0.7":"0.7","0.8":"0.8","0.9":"0.9"}),fromBlock:xs("From block"),toBlock:xs("To block"),final:et("Final"),unknown:Ts(Ln("Without a known",{APP:"app",FACTORY:"factory",BUNDLER:"bundler",WALLET_KIND:"wallet kind",TOKEN:"token",BUILDER_CODE:"builder code",PAYMASTER:"paymaster"}))},Rs=Object.keys(Qe);var nn=e=>ut.fromISO(e,{zone:"utc"}),vt=e=>e.toISO({suppressMilliseconds:!0})??"",en=e=>[`Last ${e} days`,t=>[t.startOf("day").minus({days:e})]],nt={today:["Today",e=>[e.startOf("day")]],yesterday:["Yesterday",e=>[e.startOf("day").minus({days:1}),e.startOf("day")]],"24h":["Last 24 hours",e=>[e.startOf("hour").minus({hours:24})]],"7d":en(7),"30d":en(30),"90d":en(90),"1y":en(365),"this-week":["This week",e=>[e.startOf("week")]],"this-month":["This month",e=>[e.startOf("month")]],"last-month":["Last month",e=>[e.startOf("month").minus({months:1}),e.startOf("month")]],"this-year":["This year",e=>[e.startOf("year")]],all:["All time",()=>[]]},Un=e=>Object.hasOwn(nt,e);function rt(e){let[t,n]=nt[e][1](ut.utc()).map(vt);return{since:t,until:n}}var tn=e=>e.endsWith("T00:00:00Z"),Qn=e=>vt(nn(e).minus({seconds:1})).slice(0,10);function _e({since:e,until:t}){if(!e&&!t)return"all time";let n=a=>`${a.slice(0,10)} ${a.slice(11,16)}`,r=e?tn(e)?e.slice(0,10):n(e):"the start",o=t?tn(t)?Qn(t):n(t):"now";return r===o?r:`${r} to ${o}`}var tt=({since:e,until:t})=>e?((t?Date.parse(t):Date.now())-Date.parse(e))/864e5:1/0;function _n(e){return tt(e)<=3?"HOUR":tt(e)<=370?"DAY":"WEEK"}var $t=(e,t)=>vt(nn(e).plus({[t.toLowerCase()]:1}));function Ee({since:e,until:t},n,r){let o=$t(n,r);return{since:e&&e>n?e:n,until:t&&t<o?t:o}}var ae=class extends Error{};function oe(e,t){let n=e.parse(t.trim());if(n===void 0)throw new ae(`${e.title} must be ${e.wants}, but is \u201C${t}\u201D.`);return n}function kt(){let e=P().chains.map(({id:t})=>t);return{title:"The chain",wants:`one that is indexed here (${e.join(", ")})`,parse:t=>e.find(n=>`${n}`===t)}}var Es=e=>({title:e,wants:"a date such as 2026-11-30",parse:t=>/^(19[7-9]|20\d)\d-/.test(t)&&vt(nn(t).startOf("second"))||void 0}),aa={title:"The range",wants:`one of ${Object.keys(nt).join(", ")}`,parse:e=>Un(e)?e:void 0};function ia(e,t){if(!e.since&&!e.until){let o=e.range?oe(aa,e.range):t;return{span:rt(o),range:o}}let n=e.since&&oe(Es("The start"),e.since),r=e.until&&oe(Es("The end"),e.until);if(n&&r&&n>=r)throw new ae("Its range ends before it begins.");return{span:{since:n||void 0,until:r||void 0}}}function L({fixed:e={},usual:t="30d",names:n=Rs,isKept:r}={}){let o=re().query,a=kt(),{projects:i,chains:u}=P(),c=n.filter(f=>!(f in e)),l=c.filter(f=>o[f]),p=Object.fromEntries(l.map(f=>[f,oe(Qe[f],o[f]??"")]));if(p.project&&!i.includes(p.project))throw new ae(`There is no project \u201C${p.project}\u201D. The projects are ${i.join(", ")}.`);let h=e.chainIds??o.chain?.split(",").map(f=>oe(a,f)),{span:d,range:y}=t?ia(o,t):{span:{},range:void 0},b=t&&!r?u[0]?.droppedBefore:void 0,v=()=>b&&(d.since??"")<b;v()&&!o.range&&!o.since&&!o.until&&([d,y]=[{since:b},void 0]);let S={chainIds:h,...d,...p,...e},O=v()&&We(b);return{where:S,range:y,free:c,set:l,droppedBefore:O,hasChain:!e.chainIds,hasTime:t!==null}}function J(e,t){let n=Object.entries(t).filter(r=>!!r[1]);return n.length?`${e}?${new URLSearchParams(n)}`:e}function Ie(){let{chain:e,range:t,since:n,until:r}=re().query;return{chain:e,range:t,since:n,until:r}}var We=e=>e&&tn(e)?e.slice(0,10):e||void 0;function Ve(){let{range:e="30d"}=re().query,t=[...Un(e)?[e]:[],"all"];return(n,{chainIds:r,since:o,until:a,...i},u={})=>{let c=t.find(h=>rt(h).since==o&&rt(h).until==a),l=c?{range:c}:{since:We(o),until:We(a)},p=Object.fromEntries(Object.entries(i).map(([h,d])=>[h,d?.toString()]));return J(n,{chain:r?.toString(),...l,...p,...u})}}var Fs=e=>e==="after"||e==="page";function z(){let{path:e,query:t,route:n}=re(),r=o=>{let a=Object.keys(o).every(Fs),i=Object.entries(t).filter(([u])=>a||!Fs(u));return J(e,{...Object.fromEntries(i),...o})};return{query:t,link:r,change:o=>n(r(o))}}function be(e,t){let n=re().query[e],r=t.find(o=>o===(n||t[0]));if(r===void 0)throw new ae(`Its \u201C${e}\u201D must be one of ${t.join(", ")}, but is \u201C${n}\u201D.`);return r}function Wn({asked:e}){return e.error?e.error instanceof Ue&&e.error.code==="DROPPED"?s("p",{class:"state",children:"This needs operations that have been dropped."}):s("p",{class:"notice alarm",role:"alert",children:[e.data?s("b",{children:"Not up to date. "}):"",e.error.message," ",s("button",{onClick:e.retry,children:"Try again"})]}):null}function la({problems:e}){return e.length?s("details",{class:"incomplete",children:[s("summary",{children:"Not complete: see why"}),e.map(t=>s("p",{children:t}))]}):null}function B({title:e,half:t,tools:n,asked:r,children:o,footer:a}){let i=["panel",t&&"half",r.error&&"stale"].filter(Boolean).join(" ");return s("section",{class:i,"aria-label":e,"aria-busy":r.isBusy,children:[s("header",{children:[s("h2",{children:e}),n,s("a",{class:"quiet",href:r.playground,"aria-label":`Open the query of ${e}`,children:"Query"})]}),s(Wn,{asked:r}),s(la,{problems:r.problems}),s("div",{class:"body",children:r.data?o(r.data):!r.error&&s("p",{class:"state",children:"Loading\u2026"})}),a]})}var Ls=Mo(qs(),1);var ba=k(`
  query Labels($addresses: [Address!]!) {
    labels(addresses: $addresses) {
      chainId
      address
      name
    }
  }
`),wa=new Ls.default(async e=>{let{data:t}=await Re(ba,{addresses:[...e]});return e.map(n=>t.labels.filter(r=>r.address===n))},{cache:!1,maxBatchSize:1e3,batchScheduleFn:e=>setTimeout(e,10)});function Se(e,t){let{data:n=[]}=ht({queryKey:["labels",e],queryFn:()=>wa.load(e),enabled:e.length===42,staleTime:3e5,retry:!0});return(n.find(r=>r.chainId===t)??n.find(r=>!r.chainId||!t))?.name}var rn=e=>e==="factory"?"factories":`${e}s`;function Ct(e,t,n){return e==="wallet"||e==="operation"||e==="bundle"?`/${rn(e)}/${t}`:`/${rn(e)}/${n??"all"}/${t}`}var sn=()=>s("span",{class:"faint",children:"\u2013"}),Ms=({path:e})=>s("svg",{viewBox:"0 0 16 16","aria-hidden":"true",children:s("path",{d:e})});function It({text:e,what:t,children:n}){let[r,o]=ee(!1);async function a(){try{await navigator.clipboard.writeText(e),o(!0),setTimeout(()=>o(!1),1500)}catch{prompt("Copy it from here:",e)}}return s("button",{class:"icon","aria-label":r?"Copied":`Copy ${t}`,"data-copies":e,onClick:a,children:[s(Ms,{path:r?"M2 9l4 4 8-10":"M6 6h8v8H6zM3 10H2V2h8v1"}),n]})}function A({id:e,kind:t,chainId:n,whole:r,link:o}){let a=Se(e??"",n),i=P().byId(n)?.explorer,u=Ie();if(!e)return s(sn,{});let c=t&&t!=="transaction"&&!r?J(Ct(t,e,n),u):void 0,l=o??c,p={title:e,class:r||!a?"mono":void 0,children:s("bdi",{children:r?e:a??qe(e)})};return s("span",{class:"name",children:[l?s("a",{href:l,...p}):s("span",{...p}),!(l&&a)&&s(It,{text:e,what:qe(e)}),i&&!l&&t!=="operation"&&s("a",{class:"icon",href:`${i}/${e.length>42?"tx":"address"}/${e}`,target:"_blank",rel:"noreferrer","aria-label":"Open in the explorer",children:s(Ms,{path:"M9 2h5v5M14 2L7 9M12 10v4H2V4h4"})})]})}function G({wei:e,chainId:t,exact:n}){let{coinOf:r,inCoinsOf:o,decimalsOf:a}=P();if(e==null)return s(sn,{});let i=r(t);return s("span",{title:`${e} wei`,children:n?`${qt(e,a(t))} ${i}`:fr(e,o(t,e),i)})}function He({amount:e,units:t,symbol:n,exact:r}){if(e===null)return s(sn,{});let o=`${BigInt(e).toLocaleString("en-US")} smallest units`;return t===null?s(g,{children:o}):s("span",{title:o,children:[r?t:Ae(Number(t))," ",s("bdi",{children:n??"tokens"})]})}function Ke({time:e}){if(!e)return s(sn,{});let t=(Date.now()-Date.parse(e))/1e3,n=t>-60&&t<86400;return s("time",{dateTime:e,title:ce(e),children:n?t<5?"just now":`${xe(t)} ago`:ce(e)})}var Y=({id:e})=>s(g,{children:P().nameOf(e)});function E({tone:e="plain",children:t}){return s("span",{class:`badge ${e}`,children:t})}function De({of:e}){let t=Object.entries(e).filter(([,n])=>n!=null&&n!==!1);return s("dl",{class:"facts",children:t.map(([n,r])=>[s("dt",{children:n}),s("dd",{children:r})])})}function Q({title:e,children:t}){return K(()=>{document.title=`${e} \xB7 opscope`},[e]),s("div",{class:"heading",children:[s("h1",{children:s("bdi",{children:e})}),t]})}function st({of:e}){let t=n=>n.split("?")[0]?.toLowerCase()===location.pathname.toLowerCase();return s("nav",{class:"tabs","aria-label":"Parts of this page",children:Object.entries(e).map(([n,r])=>s("a",{href:r,"aria-current":t(r)?"page":void 0,children:n}))})}function jn({label:e,value:t,choices:n,choose:r}){return s("select",{"aria-label":e,value:t,onChange:o=>r(o.currentTarget.value),children:n.map(([o,a])=>s("option",{value:o,children:a},o))})}function de({name:e,...t}){let{change:n}=z();return s(jn,{...t,choose:r=>n({[e]:r})})}function va(){let{chains:e,nameOf:t}=P(),{chain:n=""}=z().query,r=[...new Set([...e.map(({id:i})=>`${i}`),n])].filter(Boolean),o=i=>i.split(",").map(Number).map(t).join(", "),a=r.map(i=>[i,o(i)]);return s(de,{name:"chain",label:"Chain",value:n,choices:[["","All chains"],...a]})}function $a({filter:{where:e}}){let{change:t}=z(),n=o=>{o.preventDefault();let[a,i]=[...new FormData(o.currentTarget).values()].map(String),[u,c]=a&&i&&a>i?[i,a]:[a,i];t({range:u||c?"":"all",since:u,until:c&&We($t(c,"DAY"))})},r={type:"date",min:"1970-01-01",max:"2098-12-31"};return s("form",{class:"choices",onSubmit:n,children:[s("input",{...r,name:"first","aria-label":"First day",defaultValue:e.since?.slice(0,10)}),"to",s("input",{...r,name:"last","aria-label":"Last day",defaultValue:e.until?Qn(e.until):""}),s("button",{children:"Apply"})]},_e(e))}function ka({filter:e}){let{change:t}=z(),{since:n,until:r}=e.where,o=Object.entries(nt).map(([u,[c]])=>[u,c]),a=new Date().toISOString().slice(0,10),i=u=>t(u?{range:u,since:"",until:""}:{range:u,since:We(n)??a,until:We(r)});return s(g,{children:[s(jn,{label:"Range",value:e.range??"",choices:[...o,["","Other dates\u2026"]],choose:i}),!e.range&&s($a,{filter:e}),(n||r)&&s("span",{class:"faint",children:[_e(e.where),", UTC"]})]})}function Gn({name:e,title:t,children:n}){let{link:r}=z();return s("span",{class:"chip",children:[s("span",{children:[s("span",{class:"faint",children:t})," ",s("bdi",{children:n})]}),s("a",{href:r({[e]:""}),"aria-label":`Remove the filter ${t}`,children:"\xD7"})]})}function Ca({name:e,text:t}){let{title:n,choices:r}=Qe[e],o=Se(/^0x[0-9a-f]{40}$/.test(t)?t:""),a=r&&t.split(",").map(i=>r[i]??i);return s(Gn,{name:e,title:n,children:s("span",{title:t,children:a?.join(", ")??o??(/^0x.{40}/.test(t)?qe(t):t)})})}function Ia({names:e}){let{change:t}=z(),{projects:n}=P(),[r,o]=ee(),a=r&&Qe[r],i=r==="project"?n.map(l=>[l,l]):a?.choices&&Object.entries(a.choices),u=l=>{l.preventDefault();let p=l.currentTarget;r&&(t({[r]:a?.parse(`${new FormData(p).get("value")}`.trim())?.toString()}),o(void 0),p.querySelector("select")?.focus())},c=l=>l.setCustomValidity(a?.parse(l.value.trim())===void 0?`Enter ${a?.wants}.`:"");return s("form",{class:"choices",onSubmit:u,children:[s(jn,{label:"Add a filter",value:r??"",choices:[["","Add a filter\u2026"],...e.map(l=>[l,Qe[l].title])],choose:l=>o(e.find(p=>p===l))}),a&&i&&s("select",{name:"value","aria-label":a.title,children:i.map(([l,p])=>s("option",{value:l,children:p}))},r),a&&!i&&s("input",{name:"value","aria-label":a.title,placeholder:a.wants,required:!0,onInput:l=>c(l.currentTarget)},r),a&&s("button",{class:"primary",children:"Add"})]})}function M({filter:e,children:t}){let{chains:n}=P(),{link:r}=z();return s("div",{class:"controls",role:"group","aria-label":"Filter",children:[e.hasChain&&n.length>1&&s(va,{}),e.hasTime&&s(ka,{filter:e}),t,e.set.map(o=>s(Ca,{name:o,text:`${e.where[o]}`},o)),e.free.length>0&&s(Ia,{names:e.free}),e.droppedBefore&&s("p",{class:"notice",children:["Operations before ",e.droppedBefore," have been dropped (--keep). Some daily totals still count them, but no list has them. ",s("a",{href:r({range:"",since:e.droppedBefore,until:""}),children:"Start on that day"})]})]})}var Sa=k(`
  subscription Live($where: OperationFilter) {
    changes(where: $where) {
      __typename
    }
  }
`),Oa=yr({url:`${location.origin.replace(/^http/,"ws")}/graphql`,connectionParams:()=>Nt.header(),retryAttempts:0}),Da=1e3,Pa=5e3;function Us(e,t){let[n,r]=ee(0),[o,a]=ee(!1);return K(()=>{if(!e)return;let i,u=()=>{i=void 0,document.hidden||t()},c=()=>{a(!1),clearTimeout(i),i=window.setTimeout(()=>r(n+1),Pa)},l=!0,p=Oa.subscribe({query:`${Sa}`,variables:{where:e}},{next({errors:h}){a(!h),i??=window.setTimeout(u,Da)},error:()=>l&&c(),complete:()=>l&&c()});return()=>{l=!1,p(),clearTimeout(i)}},[JSON.stringify(e),n]),o}var St=2e5,ot=1e3;function Aa(e,{chainIds:t,since:n,until:r,...o}){let a=(n||r)&&_e({since:n,until:r}).replace("now",new Date().toISOString().slice(0,10)),u=Object.entries({chain:t,...o}).filter(([,c])=>c!=null).map(([c,l])=>`${c} ${`${l}`.replace(/^(0x.{8}).+/,"$1")}`);return[e,...u,a].filter(Boolean).join(" ").slice(0,200)}var xa=`An export holds up to ${R(St)} rows, and this has more. Narrow it, or use opscope sql.`;function pe({title:e,about:t,columns:n,read:r}){let[o,a]=ee({}),i=te(null);K(()=>()=>i.current?.abort(),[]);let u=p=>Object.assign({},...n.map(h=>h.csv?.(p)));async function c(p){let h=[],[d,y,b]=[0,!0,0];for await(let{rows:v,problems:S,total:O}of r(p)){let f=v.map(u);if(!d&&f[0]&&h.push(wn([Object.keys(f[0])])),h.push(wn(f.map(Object.values))),d+=v.length,b=O??b,y&&=S.length===0,Math.max(d,b)>St)throw new Error(xa);a({progress:`${R(d)}${b?` of ${R(b)}`:""} rows`})}if(!d)throw new Error("There are no rows to export.");gr(`${Aa(e,t??{})}${y?"":" partial"}`,h)}function l(){if(o.progress)return i.current?.abort();let{signal:p}=i.current=new AbortController;a({progress:"Starting\u2026"}),c(p).then(()=>a({}),h=>a(p.aborted?{}:{error:`No file was saved. ${Bt(h)}`}))}return s(g,{children:[s("span",{class:o.error?"bad":"faint",role:"status",children:o.error??o.progress}),s("button",{class:"quiet","aria-label":o.progress?"Stop the export":`Export ${e} as CSV`,title:`All rows, up to ${R(St)}`,onClick:l,children:o.progress?"Stop":"CSV"})]})}function Ta({title:e,sort:t,style:n}){let r=t?.order&&(t.order==="ascending"?" \u2191":" \u2193");return s("th",{scope:"col",class:t?`sorts ${n}`:n,"aria-sort":t?.order,children:t?s("a",{href:t.link,children:e+(r??"")}):e})}function le({rows:e,keyOf:t,totals:n,empty:r="Nothing matches.",...o}){if(!e.length)return s("p",{class:"state",children:r});let a=o.columns.filter(c=>c.show),i=a.filter(c=>c.about),u=(c,l)=>s("tr",{children:a.map(({title:p,style:h,show:d})=>s("td",{class:h,"data-title":p,children:d?.(c)}))},t?.(c)??l);return s(g,{children:[s("div",{class:"scroll",tabIndex:0,children:s("table",{class:a.length>3?"cards":void 0,children:[s("thead",{children:s("tr",{children:a.map(Ta)})}),s("tbody",{children:e.map(u)}),n&&s("tfoot",{children:n.map(u)})]})}),i.length>0&&s("details",{class:"about",children:[s("summary",{children:"What these count"}),i.map(({title:c,about:l})=>s("p",{children:[s("b",{children:[c,":"]})," ",l]}))]})]})}var Ot=e=>e.toLowerCase().replace(/\W+/g,"_"),ue={title:"Chain",show:e=>s(Y,{id:e.chainId}),csv:e=>({chain_id:e.chainId})};function D(e,t,n){return{title:e,style:n,show:r=>s("bdi",{children:t(r)??"\u2013"}),csv:r=>({[Ot(e)]:t(r)})}}function we(e,t){return{...D(e,t),show:n=>s(Ke,{time:t(n)})}}function F(e,t,n,r="\u2013"){let o=a=>n(a)?s(A,{id:n(a),kind:t,chainId:a.chainId}):s("span",{class:"faint",children:r});return{...D(e,n),show:o}}function _(e,t,n=!1){return{title:e,style:"number",show:r=>s(G,{wei:t(r),chainId:r.chainId,exact:n}),csv:r=>({[`${Ot(e)}_wei`]:t(r)})}}function on(e,t){let n=r=>{let o=t(r);return o===null?s("span",{class:"faint",children:"Unknown"}):s("span",{class:o<0?"bad":"",children:$e(o)})};return{...D(e,t,"number"),show:n}}k(`
  fragment Place on PageInfo {
    hasNextPage
    endCursor
    pinCursor
  }
`);function ie({rows:e,...t}){let{data:n,problems:r}=t.asked,o=n?e(n):[],a=[t.tools,o.length>0&&s(pe,{...t,read:()=>[{rows:o,problems:r}]})];return s(B,{...t,tools:a,children:()=>s(le,{...t,rows:o})})}function Yn({steps:e,children:t}){let n=te(!1);return n.current||=e.some(([,r])=>r),s("div",{class:"pager",children:[s("span",{class:"faint",children:t}),n.current&&e.map(([r,o])=>s("button",{"aria-disabled":!o,onClick:o||void 0,children:r}))]})}var Qs=new Map;function Oe(e){let t=JSON.stringify([e.title,e.variables]);return s(Ra,{name:t,...e},t)}function Ra(e){let{name:t,question:n,keyOf:r,size:o=25}=e,{query:a,change:i}=z(),{wasPush:u}=re(),[c,l]=ee(u?void 0:Qs.get(t)),{after:p}=a,h=Be=>({...e.variables,first:o,counts:!1,...Be}),d=()=>{ft.invalidateQueries({queryKey:[`${n}`,e.variables]},{cancelRefetch:!1})},y=Us(e.live,d)?15e3:3e3,b=I(n,h({}),{everyMs:y,enabled:!p}),v=b.data?.page.pageInfo.pinCursor??void 0,S=!p&&(!c||c===v),O=I(n,h({after:p??c}),{everyMs:p?15e3:y,enabled:!S}),f=te(b),m=S?b:O,$=m.isBusy?{...m,data:f.current.data}:f.current=m,C=I(n,h({first:0,counts:!0}),{everyMs:y});K(()=>{!c&&!p&&b.isFresh&&l(v)},[c,p,v,b.isFresh]),K(()=>{c&&Qs.set(t,c)},[c]);let w=new Set($.data?.page.nodes.map(r)),T=p||$.isBusy?[]:b.data?.page.nodes??[],X=T.findIndex(Be=>w.has(r(Be))),W=X<0?T.length:X,ve=X<0&&b.data?.page.pageInfo.hasNextPage,H=p?sessionStorage.getItem(t+p):null,Rt=$.isBusy?void 0:$.data?.page.pageInfo,mn=()=>{sessionStorage.setItem(t+Rt?.endCursor,p??""),i({after:Rt?.endCursor??""})},Fo=[[p&&H===null?"Newest":"Newer",!!p&&(()=>i({after:H??""}))],["Older",Rt?.hasNextPage&&mn]];async function*No(Be){for(let Et;Et!==null;){let{data:Ft,problems:qo}=await Re(n,h({first:ot,after:Et,counts:!Et}),Be);yield{rows:Ft.page.nodes,total:Ft.page.totalCount,problems:qo},Et=Ft.page.pageInfo.hasNextPage?Ft.page.pageInfo.endCursor:null}}let or=C.data?.page.totalCount,Bo=[or!==void 0&&s("span",{class:"total faint",children:[R(or)," in all"]}),s("span",{class:"news",role:"status",children:W>0&&s("button",{class:"primary",onClick:()=>l(v),children:[W,ve&&"+"," new"]})}),e.tools,s(pe,{...e,about:e.about??e.variables.where,read:No})];return s(B,{...e,tools:Bo,asked:$,footer:s(Yn,{steps:Fo}),children:({page:Be})=>s(le,{...e,rows:Be.nodes})})}k(`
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
`);var an=k(`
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
`),Ws=k(`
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
`),Fe=e=>e.severity==="critical"?"bad":"warn",_s=["bad","warn","plain","good"],ln=(e,t)=>_s.indexOf(e.tone)-_s.indexOf(t.tone),Dt=e=>[...e].sort((t,n)=>ln({tone:Fe(t)},{tone:Fe(n)})),zn=(e,{chainId:t,address:n})=>(e.chainId||t)===t&&(e.paymaster??n)===n,[Ea,Fa]=[14,3];function Na(e,t,n){let{entryPoint:r,runwayDays:o}=t,a=n.filter(h=>zn(h,e)&&(h.entryPoint??r)===r),i=Dt(a.filter(h=>h.paymaster)),u=o!==null&&o<Ea,c=o===null||a.some(h=>!h.project)?"plain":"good";u&&(c=!e.watched&&o<Fa?"bad":"warn"),i[0]&&(c=Fe(i[0]));let l=i.filter(h=>h.entryPoint),p=`${e.chainId} ${e.address} ${r}`;return{...e,...t,key:p,tone:c,alerts:i,own:l,isShort:u,isAtRisk:u||l.length>0}}function at(e,t){return e.flatMap(r=>r.deposits.map(o=>Na(r,o,t))).sort((r,o)=>ln(r,o)||(r.runwayDays??1e9)-(o.runwayDays??1e9))}var Pt=e=>e.entryPointVersion?`v${e.entryPointVersion}`:qe(e.entryPoint),Ba={young:"Too new to tell",idle:"Idle",behind:"The index is behind","balance-unknown":"Balance unknown"},Jn=({runwayDays:e,note:t})=>e===null?Ba[t??""]??t:xe(e*86400),Hs=({alert:e})=>s(E,{tone:e.resolvedAt?"plain":Fe(e),children:e.resolvedAt?`Was ${e.severity}`:ne(e.severity)}),Ks=({alert:e})=>s(E,{tone:Fe(e),children:[ne(e.severity),": ",ne(e.kind).toLowerCase()]});function qa({of:e,wei:t,isOpen:n}){let{chainId:r,address:o,entryPoint:a,burstLeftOut:i}=e,{decimalsOf:u,coinOf:c}=P(),l=qt(t,u(r)),p=s("b",{title:`${t} wei`,children:`${l} ${c(r)}`}),h=`0xb760faf9${o.slice(2).padStart(64,"0")}`,d=`cast send ${a} 'depositTo(address)' ${o} --value ${l}ether --chain ${r}`;return s("details",{class:"top-up",open:n,children:[s("summary",{children:["Send ",p]}),s(De,{of:{Amount:[p,s(It,{text:l,what:"the amount"})],"To the EntryPoint":s(A,{whole:!0,id:a,chainId:r}),"By the call":[s("code",{children:["depositTo(",o,")"]}),s(It,{text:h,what:"the calldata",children:"Calldata"}),s(It,{text:d,what:"a command for cast",children:"For cast"})]}}),s("p",{class:"faint",children:["That lasts ",e.topUpDays," days or more at the usual rate",e.watched&&", and makes the balance at least twice its minimum","."," ",i&&["A burst of ",s(G,{wei:i,chainId:r})," is left out. "],"A plain transfer to the EntryPoint, without that call, does not reach this deposit."]})]})}var Vs=e=>["low-balance","low-runway"].includes(e.kind);function La({deposit:e,isOpen:t}){let{chainId:n,topUp:r,own:o}=e,a=e.isShort?"At its usual rate it needs no top-up, so see who is spending.":"It needs no top-up now. The alert resolves at one of the next checks.";return s("li",{class:e.tone,children:[s("h3",{children:[o.map(i=>s(Ks,{alert:i})),!o.length&&s(E,{tone:e.tone,children:"Short runway"}),s(A,{id:e.address,kind:"paymaster",chainId:n}),s("span",{class:"faint",children:[s(Y,{id:n}),", EntryPoint ",Pt(e)]}),s("span",{children:["Balance ",s("b",{children:s(G,{wei:e.balance,chainId:n})}),", runway ",s("b",{children:Jn(e)})]})]}),o.map(i=>(r===null||!Vs(i))&&s("p",{children:i.message})),r!==null&&r!=="0"&&s(qa,{of:e,wei:r,isOpen:t}),r==="0"&&(e.isShort||o.some(Vs))&&s("p",{children:a})]})}function Ma({alert:e}){return s("li",{class:Fe(e),children:[s("h3",{children:[s(Ks,{alert:e}),e.paymaster&&s(A,{id:e.paymaster,kind:"paymaster",chainId:e.chainId}),s("span",{class:"faint",children:[e.chainId>0&&[s(Y,{id:e.chainId}),", "],"fired ",s(Ke,{time:e.firedAt})]})]}),s("p",{children:e.message})]})}function Zn({deposits:e,alerts:t,most:n=1/0}){let r=e.filter(u=>u.isAtRisk),o=Dt(t).filter(u=>!r.some(({own:c})=>c.includes(u))),a=[...r.slice(0,n).map((u,c)=>({tone:u.tone,item:s(La,{deposit:u,isOpen:c===0},u.key)})),...o.slice(0,n).map(u=>({tone:Fe(u),item:s(Ma,{alert:u},u.id)}))].sort(ln),i=r.length+o.length-a.length;return a.length?s(g,{children:[s("ul",{class:"risks",children:a.map(({item:u})=>u)}),i>0&&s("p",{class:"more",children:[i," more: see ",s("a",{href:"/alerts",children:"all alerts"})," and ",s("a",{href:"/paymasters",children:"all deposits"}),"."]})]}):s("p",{class:"state",children:"No alert is open, and no deposit is known to be short."})}function js(){let e=I(an,{},{everyMs:5e3}),t=e.data?.paymasters.filter(n=>n.watched)??[];return e.data&&!t.length&&!e.data.alerts.nodes.length?null:s(B,{title:"Needs attention",asked:{...e,problems:[]},children:({alerts:n})=>s(Zn,{deposits:at(t,n.nodes),alerts:n.nodes,most:4})})}var Gs=k(`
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
`);function Ys(){let e=L({usual:null,names:["paymaster"]}),{query:t,link:n}=z(),r=be("severity",["","critical","warning"]),{paymaster:o}=e.where,i={chainIds:e.where.chainIds&&[e.where.chainIds,0].flat(),paymaster:o,kind:t.kind||void 0,severity:r||void 0},u=I(Gs,{where:{...i,open:!0},first:1e3,counts:!1},{everyMs:5e3}),c=[{...D("Severity",l=>l.severity),show:l=>s(Hs,{alert:l})},{...D("Kind",l=>l.kind),show:({kind:l})=>s("a",{href:n({kind:l}),children:ne(l)})},F("Paymaster","paymaster",l=>l.paymaster),{...ue,show:({chainId:l})=>l?s(Y,{id:l}):"All"},we("Fired",l=>l.firedAt),D("Message",l=>l.message,"prose")];return s(g,{children:[s(Q,{title:"Alerts",children:s("span",{class:"faint",children:"On the paymasters of --watch and of the config file"})}),s(M,{filter:e,children:[s(de,{name:"severity",label:"Severity",value:r,choices:[["","Any severity"],["critical","Critical"],["warning","Warning"]]}),i.kind&&s(Gn,{name:"kind",title:"Kind",children:ne(i.kind)})]}),s(ie,{title:"Open alerts",asked:u,about:i,rows:({page:l})=>Dt(l.nodes),keyOf:l=>l.id,columns:c,empty:"None is open."}),u.data&&s(Oe,{title:"Resolved alerts",question:Gs,variables:{where:{...i,open:!1}},keyOf:l=>l.id+l.firedAt,columns:c.toSpliced(5,0,we("Resolved",l=>l.resolvedAt)),empty:"None has resolved."})]})}k(`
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
`);var Ua=k(`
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
`),Xn=({success:e})=>s(E,{tone:e?"good":"bad",children:e?"Succeeded":"Failed"}),Qa=e=>({...e,show:void 0});function _a(e){let t=P().isOneChain(e),n=(r,o)=>r?Qa(o):o;return[F("Operation","operation",r=>r.hash),{title:"Outcome",show:r=>s(Xn,{success:r.success}),csv:({success:r})=>({success:r})},we("Time",r=>r.blockTime),n(t,ue),n(e.sender,F("Wallet","wallet",r=>r.sender)),{...D("Summary",r=>r.summary,"prose"),show:r=>s(g,{children:[s("bdi",{children:r.summary??"\u2013"}),r.revertMessage&&s("bdi",{class:"reason bad",children:r.revertMessage})]})},n(e.app,{...F("App","app",r=>r.app),style:"minor"}),n(e.paymaster,F("Paymaster","paymaster",r=>r.paymaster,"None")),_("Gas cost",r=>r.actualGasCost),{title:"More",csv:r=>({cost_usd:r.costUsd,payment_type:r.paymentType.toLowerCase(),revert_message:r.revertMessage,block_number:r.blockNumber,transaction_hash:r.transactionHash})}]}function he({title:e="Operations",where:t,size:n}){return s(Oe,{title:e,question:Ua,size:n,variables:{where:t},live:t,keyOf:r=>r.hash,columns:_a(t),empty:"No indexed operation matches. New ones appear here as they are mined."})}k(`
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
`);var Wa=k(`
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
    }
    revertedBundles(where: { transactionHash: $hash }, first: 1) {
      nodes {
        ...RevertedRow
      }
    }
  }
`);function zs({id:e}){let t=oe(wt("A transaction's hash"),e),n=I(Wa,{hash:t}),r=n.data?.bundle,o=n.data?.revertedBundles.nodes[0],a=r??o,i=a?.chainId,u=l=>s(G,{exact:!0,wei:l,chainId:i}),c=a&&{Reason:o?.message,"That means":o?.cause,"Who must fix it":o?.fixer,"Wallet at fault":o?.sender&&s(A,{id:o.sender,kind:"wallet",chainId:i}),"Its paymaster":o?.paymaster&&s(A,{id:o.paymaster,kind:"paymaster",chainId:i}),Time:ce(a.blockTime),Block:[R(a.blockNumber)," on ",s(Y,{id:i})],Bundler:s(A,{id:a.bundler,kind:"bundler",chainId:i}),"Bundler's loss":o&&u(o.loss),"Paid to":r&&s(A,{id:r.beneficiary,chainId:i}),"Its operations paid":r&&u(r.revenue),"It cost the bundler":r&&u(r.cost),Profit:r&&u(r.profit)};return s(g,{children:[s(Q,{title:"Bundle",children:[o&&s(E,{tone:"bad",children:"Reverted"}),s(A,{whole:!0,id:t,chainId:i})]}),s(B,{title:"Summary",asked:a?{...n,problems:[]}:n,children:()=>c?s(De,{of:c}):s("p",{class:"state",children:"No indexed transaction with operations has this hash."})}),r&&s(he,{where:{chainIds:[r.chainId],transactionHash:t,fromBlock:r.blockNumber,toBlock:r.blockNumber}})]})}var Va=k(`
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
`),Ha=[F("Bundle","bundle",e=>e.transactionHash),we("Time",e=>e.blockTime),ue,F("Bundler","bundler",e=>e.bundler),F("Paymaster","paymaster",e=>e.paymaster),_("Loss",e=>e.loss),D("Reason",e=>e.message,"prose")];function Js({where:e}){return s(Oe,{title:"Reverted bundles",question:Va,variables:{where:e},keyOf:t=>t.transactionHash,columns:Ha,empty:"None was found. They are looked for only with --reverted-bundles."})}function U({where:e,and:t={},path:n="/operations",of:r,children:o}){let a=Ve(),i=o??R(r??0);return["success","hasPaymaster","paymentType","deploys","firstOperation"].some(c=>e[c]!=null&&t[c]!=null&&e[c]!==t[c])?s("span",{children:i}):s("a",{class:"figure",href:a(n,{...e,...t}),"data-count":r,children:i})}function er({spendUsd:e,unpricedOperations:t}){return e===null?t?"No price":$e(0):t?`At least ${$e(e)}`:$e(e)}function Ne({title:e,about:t,of:n,children:r}){return s("div",{children:[s("dt",{children:e}),s("dd",{children:[r,n?.complete===!1&&s("small",{class:"warn",children:"Not complete"}),s("small",{children:t})]})]})}var Ka=k(`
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
`);function Pe({where:e,money:t="spend"}){let{nameOf:n}=P(),r=I(Ka,{where:e}),o=P().isOneChain(e);return s(B,{title:"Totals",asked:r,children:({all:[a],fresh:[i],chains:u})=>{if(!a?.operations)return s("p",{class:"state",children:"No indexed operation matches."});let c=l=>ge(l/a.operations);return s("dl",{class:"tiles",children:[s(Ne,{title:"Operations",of:a,about:"Failed ones too",children:s(U,{where:e,of:a.operations})}),s(Ne,{title:"Failed",of:a,about:`${c(a.failedOperations)}; their gas was charged`,children:s(U,{where:e,and:{success:!1},of:a.failedOperations})}),s(Ne,{title:"Sponsored",of:a,about:`${c(a.sponsoredOperations)}; no token was taken`,children:s(U,{where:e,and:{paymentType:"SPONSORED"},of:a.sponsoredOperations})}),!e.sender&&s(Ne,{title:"Active wallets",of:a,about:"Senders, once on each chain",children:s(U,{where:e,path:"/wallets",of:a.activeWallets})}),!e.sender&&i&&s(Ne,{title:"New wallets",of:i,about:i.undecidedWallets?`${R(i.undecidedWallets)} more may be`:"By their first operation",children:s(U,{where:e,and:{firstOperation:!0},of:i.newWallets})}),u.map(l=>{let p={...e,chainIds:[l.chainId??0]},h=o?"":` on ${n(l.chainId)}`;return t==="gasCost"?s(Ne,{title:`Gas cost${h}`,of:a,about:"Whoever paid",children:s(U,{where:p,children:s(G,{wei:l.gasCost,chainId:l.chainId})})}):s(g,{children:[s(Ne,{title:`Spend${h}`,of:l,about:`${er(l)}, from paymasters' deposits`,children:s(U,{where:p,and:{hasPaymaster:!0},children:s(G,{wei:l.spend,chainId:l.chainId})})}),e.paymaster&&o&&s(Ne,{title:"Spend on failures",of:a,about:"Part of the spend",children:s(U,{where:p,and:{success:!1},children:s(G,{wei:l.failedSpend,chainId:l.chainId})})})]})})]})}})}var tr=k(`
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
`),Zs=k(`
  query WalletCount($where: OperationFilter) {
    operationStats(where: $where, acrossChains: true) {
      activeWallets
    }
  }
`),ja={wallet:{title:"Wallet",group:"WALLET",filter:"sender",kind:"wallet",path:"/wallets",byChain:!0},paymaster:{title:"Paymaster",group:"PAYMASTER",filter:"paymaster",none:"No paymaster",kind:"paymaster",path:"/paymasters/spend",byChain:!0},app:{title:"App",group:"APP",filter:"app",none:"No call known",kind:"app",path:"/apps"},factory:{title:"Factory",group:"FACTORY",filter:"walletFactory",none:"Not seen deployed",kind:"factory",path:"/factories"},bundler:{title:"Bundler",group:"BUNDLER",filter:"bundler",none:"Unknown",kind:"bundler",path:"/bundlers"},project:{title:"Project",group:"PROJECT",filter:"project"},walletKind:{title:"Wallet kind",group:"WALLET_KIND",filter:"walletKind",none:"Unknown"}};function Xs(e,t){let n=ja[e],r=Ve(),o=P().isOneChain(t),a=!o&&!n.byChain,i=m=>({...t,chainIds:m.chainId?[m.chainId]:t.chainIds,...m[e]?{[n.filter]:m[e]}:{unknown:[t.unknown??[],n.group].flat()}}),u=m=>{let $=m[e];if(!$||!n.kind)return s("bdi",{class:$?"":"faint",children:$??n.none});let C=Ct(n.kind,$,m.chainId)+(e==="paymaster"?"/spend":""),w=r(C,e==="wallet"?{...t,chainIds:i(m).chainIds}:t);return s(A,{id:$,kind:n.kind,chainId:m.chainId,link:w})},c=(m,$,C,w,T)=>({title:m,about:$,style:"number",show:X=>s(U,{where:i(X),and:w,path:T,of:C(X)}),csv:X=>({[Ot(m)]:C(X)})}),l=(m,$,C,w)=>({..._(m,C),about:$,show:T=>s(U,{where:i(T),and:w,children:s(G,{wei:C(T),chainId:T.chainId})})}),p={hasPaymaster:!0},h={OPERATIONS:c("Operations","failed ones too.",m=>m.operations),FAILED_OPERATIONS:c("Failed","operations whose call failed.",m=>m.failedOperations,{success:!1}),ACTIVE_WALLETS:c("Wallets","senders, once on each chain.",m=>m.activeWallets,{},"/wallets"),DEPLOYMENTS:c("Deployments","operations that deployed their wallet.",m=>m.deployments,{deploys:!0}),GAS_COST:l("Gas cost","all gas that was charged, whoever paid.",m=>m.gasCost),SPEND:l("Spend","the gas that was charged to paymasters' deposits.",m=>m.spend,p),SPEND_USD:{title:"Spend in dollars",about:"the gas that was charged to paymasters' deposits, each operation at its own time.",style:"number",show:m=>s(U,{where:i(m),and:p,children:er(m)}),csv:m=>({spend_usd:m.spendUsd,unpriced_operations:m.unpricedOperations})}},d=Object.keys(h).filter(m=>m==="ACTIVE_WALLETS"?e!=="wallet":!a||m!=="SPEND"&&m!=="GAS_COST"),y={title:n.title,show:u,csv:m=>({[Ot(n.title)]:m[e]})},b=a?[y]:[y,o?{...ue,show:void 0}:ue],v=m=>`${m.chainId} ${m[e]}`,S={where:t,group:n.group,across:a};async function*O(m){let $=new Set,C=e==="wallet"?(await Re(Zs,{where:t},m)).data.operationStats[0]:void 0;for(let w=0,T=!0;T;w+=ot){let{data:X,problems:W}=await Re(tr,{...S,whole:!0,first:ot,skip:w},m);yield{rows:X.rows.filter(H=>!$.has(v(H))&&$.add(v(H))),problems:W,total:C?.activeWallets},T=X.rows.length===ot}}let f={about:t,read:O,columns:[...b,...d.map(m=>h[m])]};return{grouping:n,isOneChain:o,across:a,metrics:h,all:d,leading:b,keyOf:v,variables:S,exported:f}}function Z({title:e,by:t,where:n,order:r="OPERATIONS",money:o="SPEND"}){let{grouping:a,across:i,metrics:u,leading:c,keyOf:l,variables:p,exported:h}=Xs(t,n),d=Ve(),y=a.path?6:999,b=I(tr,{...p,orderBy:r,first:y+1,whole:!1}),v=u[r==="SPEND"?"OPERATIONS":r],S=[...c,v,u[i?"SPEND_USD":o]],O=a.path&&!!b.data?.rows.length&&s("a",{class:"more",href:d(a.path,n,{sort:r}),children:[(b.data?.rows.length??0)>y?`These are the first ${y}. See all`:"See all columns"," \u2192"]});return s(B,{half:!0,title:e,asked:b,tools:s(pe,{title:e,...h}),footer:O,children:({rows:f})=>s(le,{rows:f.slice(0,y),columns:S,keyOf:l})})}var At=50;function un({title:e,by:t,where:n}){let{isOneChain:r,metrics:o,all:a,leading:i,keyOf:u,variables:c,exported:l}=Xs(t,n),{query:p,link:h,change:d}=z(),y=H=>r||H!=="SPEND"&&H!=="GAS_COST",b=be("sort",Object.keys(o)),v=y(b)?b:"SPEND_USD",S=be("order",["descending","ascending"]),O=Number(p.page??1),f=(O-1)*At;if(!Number.isInteger(O)||O<1||f>St)throw new ae(`There is no page \u201C${p.page}\u201D.`);let m={orderBy:v,ascending:S==="ascending",first:At+1,skip:f,whole:!0},$=I(tr,{...c,...m},{holds:!0}),C=I(Zs,{where:n},{enabled:t==="wallet"}).data?.operationStats,w=H=>{let mn={link:h({sort:H,order:H===v&&S==="descending"?"ascending":""}),order:H===v?S:void 0};return{...o[H],sort:y(H)?mn:void 0}},T=$.data?.rows.length??0,X=H=>()=>d({page:H>1?`${H}`:""}),W=s(Yn,{steps:[["Previous",O>1&&X(O-1)],["Next",T>At&&!$.isBusy&&X(O+1)]],children:T>0&&`${R(f+1)} to ${R(f+Math.min(T,At))}`}),ve=[C&&s("span",{class:"total faint",children:[R(C[0]?.activeWallets??0)," in all"]}),s("span",{class:"news"}),s(pe,{title:e,...l})];return s(B,{title:e,asked:$,tools:ve,footer:W,children:({rows:H})=>s(le,{rows:H.slice(0,At),columns:[...i,...a.map(w)],keyOf:u})})}function cn({title:e,where:t,asked:n,type:r,format:o,tick:a=mr,half:i=!0,...u}){let{route:c}=re(),l=Ve(),p=_n(t),h=n.data?u.points(n.data):[],d=[...new Set(h.map(({line:f})=>f))],y=d.map(f=>h.filter(({line:m})=>m===f)),b=r==="bar",v={type:r,data:{datasets:y.map((f,m)=>({label:d[m],data:f.map(({start:$,value:C})=>({x:Date.parse($??""),y:C})),borderColor:Le(m),backgroundColor:Le(m),borderWidth:b?0:2,pointRadius:f.length<40?2:0,maxBarThickness:44}))},options:{interaction:{mode:"nearest",axis:"x",intersect:!1},onClick:(f,m,$)=>{let[C]=$.getElementsAtEventForMode(f.native,"nearest",{intersect:b},!1),w=C&&y[C.datasetIndex]?.[C.index];!w?.start||matchMedia("(pointer: coarse)").matches||c(l("/operations",{...t,...Ee(t,w.start,p),...w.and}))},scales:{x:{...Lt(p==="HOUR"?"hour":"day"),stacked:b},y:{stacked:b,beginAtZero:!0,ticks:{maxTicksLimit:5,callback:f=>a(Number(f))}}},plugins:{tooltip:{callbacks:{label:({dataset:f,parsed:m})=>`${f.label}: ${o(m.y??0)}`,footer:f=>f.every(m=>y[m.datasetIndex]?.[m.dataIndex]?.complete)?"":"Not complete"}}}}},S=[{title:e,csv:({start:f,line:m,value:$,complete:C})=>({start:f,line:m,value:$,complete:C})}],O=[s("span",{class:"news faint",children:["by ",p.toLowerCase()]}),s(pe,{title:e,about:t,columns:S,read:()=>[{rows:h,problems:n.problems}]})];return s(B,{half:i,title:e,asked:n,tools:O,children:()=>h.some(({value:f})=>f)?s(Mt,{config:v,about:`${e} over time. The CSV has its numbers.`},JSON.stringify(t)):s("p",{class:"state",children:"Nothing matches."})})}var eo=k(`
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
`),Ga=k(`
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
`),Ya=k(`
  query WalletSeries($where: OperationFilter, $interval: Interval) {
    buckets: operationStats(where: $where, interval: $interval, acrossChains: true) {
      start
      activeWallets
      newWallets
      complete
      problems
    }
  }
`),dn=e=>({where:e,interval:_n(e)}),nr=e=>({chainIds:[e??0]});function je({where:e,title:t="Operations",half:n}){let{nameOf:r}=P();return s(cn,{title:t,where:e,half:n,type:"bar",format:R,asked:I(eo,dn(e)),points:({buckets:o})=>o.map(a=>({...a,line:r(a.chainId),value:a.operations,and:nr(a.chainId)}))})}function to({where:e}){let{nameOf:t}=P();return s(cn,{title:"Sponsored share",where:e,type:"line",format:ge,tick:n=>`${Math.round(100*n)}%`,asked:I(eo,dn(e)),points:({buckets:n})=>n.map(r=>({...r,line:t(r.chainId),value:r.sponsoredShare,and:{...nr(r.chainId),paymentType:"SPONSORED"}}))})}function no({where:e}){return s(cn,{title:"Active and new wallets",where:e,type:"line",format:R,asked:I(Ya,dn(e)),points:({buckets:t})=>t.flatMap(n=>[{...n,line:"Active",value:n.activeWallets},{...n,line:"New",value:n.newWallets,and:{firstOperation:!0}}])})}function pn({where:e}){let{nameOf:t,coinOf:n,inCoinsOf:r}=P(),o=I(Ga,dn(e)),a=o.data?.buckets.every(i=>i.unpricedOperations===0);return s(cn,{title:"Sponsorship spend",where:e,type:a?"bar":"line",format:Ae,tick:Ae,asked:o,points:({buckets:i})=>i.map(u=>({...u,line:`${t(u.chainId)} (${a?"USD":n(u.chainId)})`,value:a?u.spendUsd??0:r(u.chainId,u.spend),and:{...nr(u.chainId),hasPaymaster:!0}}))})}function ro(){let e=L();return s(g,{children:[s(Q,{title:"Operations"}),s(M,{filter:e}),s(Pe,{where:e.where,money:"gasCost"}),s(he,{where:e.where})]})}function so(){let e=Ie();return s(st,{of:{Bundlers:J("/bundlers",e),"Reverted bundles":J("/bundlers/reverted",e)}})}function xt({kind:e}){let t=L(),n=ne(rn(e));return s(g,{children:[s(Q,{title:n}),e==="bundler"&&s(so,{}),s(M,{filter:t}),s(un,{title:n,by:e,where:t.where},e)]})}function oo(){let e=L({names:["bundler","entryPoint","transactionHash","fromBlock","toBlock"]});return s(g,{children:[s(Q,{title:"Bundlers"}),s(so,{}),s(M,{filter:e}),s(Js,{where:e.where})]})}function hn({kind:e,chain:t,id:n}){let r=kt(),o=t==="all"?void 0:oe(r,t),a=oe(se("The address"),n),i={[e==="factory"?"walletFactory":e]:a,...o&&{chainIds:[o]}},u=L({fixed:i}),{where:c}=u;return s(g,{children:[s(Q,{title:Se(a,o)??ne(e),children:[s(E,{children:[ne(e),o&&[" on ",s(Y,{id:o})]]}),s(A,{whole:!0,id:a,chainId:o}),e==="factory"&&s("span",{class:"faint",children:"All operations of the wallets that it deployed"})]}),s(M,{filter:u}),s(Pe,{where:c}),s(je,{where:c,title:"Operations over time",half:!1}),s(Z,{title:"Who paid",by:"paymaster",where:c,money:"GAS_COST"}),s(Z,{title:"Top wallets",by:"wallet",where:c,money:"GAS_COST"}),s(he,{where:c})]})}function ao(){let e=L({fixed:{deploys:!0}}),{where:t}=e;return s(g,{children:[s(Q,{title:"Deployments",children:s("span",{class:"faint",children:"The operations that deployed their wallet"})}),s(M,{filter:e}),s(je,{where:t,title:"Wallets deployed",half:!1}),s(Z,{title:"By factory",by:"factory",where:t,order:"DEPLOYMENTS"}),s(Z,{title:"By wallet kind",by:"walletKind",where:t,order:"DEPLOYMENTS"}),s(he,{title:"Deployments",where:t})]})}var za=k(`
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
`),Ja={SPONSORED:"Sponsored: the wallet paid nothing",TOKEN:"A paymaster paid, and took a token",SELF:"The wallet paid",BUNDLER:"The bundler paid: the operation had no fee"},io=e=>BigInt(e).toLocaleString("en-US"),Za=[D("Call",e=>e.callIndex+1),F("To","app",e=>e.target),D("Method",e=>(e.method??e.selector??"None")+(e.isDelegateCall?" (delegated)":"")),_("Value",e=>e.value,!0),{...D("Input",e=>e.arguments??e.data,"prose"),show:e=>s("code",{class:"clamp",tabIndex:0,children:e.arguments??e.data})}],Xa=[F("Token",void 0,e=>e.token),D("Kind",e=>e.standard.replace("erc","ERC-")+(e.tokenId?` no. ${e.tokenId}`:"")),F("From",void 0,e=>e.fromAddress),F("To",void 0,e=>e.toAddress),{title:"Amount",style:"number",show:e=>e.standard==="erc20"?s(He,{exact:!0,...e}):io(e.amount),csv:e=>({amount_smallest_units:e.amount})}];function ei({of:e}){return e.failureKind==="prefund-too-low"?s(g,{children:"Its gas limits covered less than it used, so its calls were undone."}):e.failureKind!=="post-op"?s(g,{children:"Its call reverted."}):s(g,{children:["The paymaster ",s(A,{id:e.paymaster,kind:"paymaster",chainId:e.chainId})," is the cause, and not the app: its postOp reverted, which undid the calls."]})}function ti(e){let{chainId:t}=e;return{Wallet:[s(A,{id:e.sender,kind:"wallet",chainId:t})," ",e.walletKind&&s(E,{children:e.walletKind})],"Deployed it with":e.factory&&s(A,{id:e.factory,kind:"factory",chainId:t}),Time:ce(e.blockTime),Block:[R(e.blockNumber)," on ",s(Y,{id:t})," ",!e.final&&s(E,{tone:"warn",children:"Not final"})],Bundle:s(A,{id:e.transactionHash,kind:"bundle",chainId:t}),EntryPoint:`v${e.entryPointVersion}`,Nonce:e.nonceSequence+(e.nonceKey==="0"?"":` of key 0x${BigInt(e.nonceKey).toString(16)}`)}}function ni(e){let{chainId:t}=e,n=r=>r!==null&&` (${$e(r)})`;return{Payment:Ja[e.paymentType],Paymaster:e.paymaster&&s(A,{id:e.paymaster,kind:"paymaster",chainId:t}),"Gas cost":[s(G,{exact:!0,wei:e.actualGasCost,chainId:t}),n(e.costUsd)],"Gas used":io(e.actualGasUsed),"Token taken":e.tokenAmount&&[s(He,{exact:!0,amount:e.tokenAmount,units:e.tokenUnits,symbol:e.tokenSymbol}),n(e.tokenAmountUsd)],Token:e.token&&s(A,{id:e.token,chainId:t}),Bundler:s(A,{id:e.bundler,kind:"bundler",chainId:t})}}function lo({id:e}){let t=oe(wt("An operation's hash"),e),n=I(za,{hash:t}),r=n.data?.userOperation,o="No indexed operation has this hash. It may not be mined yet, or be outside the indexed blocks.",a={asked:{...n,error:null,problems:[]},about:{operation:t}};return s(g,{children:[s(Q,{title:"Operation",children:[r&&s(Xn,{success:r.success}),s(A,{whole:!0,id:t,kind:"operation"})]}),r?.summary&&s("p",{class:"lead",children:s("bdi",{children:r.summary})}),r&&!r.success&&s("p",{class:"notice alarm",children:[s("b",{children:"It failed, and its gas was still charged."})," ",s(ei,{of:r})," ",r.revertMessage?["The reason given: ",s("q",{children:s("bdi",{children:r.revertMessage})})]:"No reason was given."]}),s(B,{half:!!r,title:"Summary",asked:n,children:()=>r?s(De,{of:ti(r)}):s("p",{class:"state",children:o})}),r&&s(g,{children:[s(B,{half:!0,title:"Who paid what",...a,children:()=>s(De,{of:ni(r)})}),s(ie,{...a,title:r.success?"What it did":"What it tried",rows:()=>r.calls,columns:Za,empty:r.callsStatus==="empty"?"It asked its wallet to do nothing.":"Its calls could not be decoded."}),s(ie,{...a,title:"Token transfers",rows:()=>r.transfers.map(i=>({...i,chainId:r.chainId})),columns:Xa,empty:"It moved no tokens."})]})]})}function uo(){let e=L(),{where:t}=e;return s(g,{children:[s(Q,{title:"Overview"}),s(js,{}),s(M,{filter:e}),s(Pe,{where:t}),s(je,{where:t,title:"Operations over time"}),s(no,{where:t}),s(pn,{where:t}),s(to,{where:t}),s(he,{title:"Latest operations",where:t,size:8}),s(Z,{title:"Top paymasters",by:"paymaster",where:{hasPaymaster:!0,...t}}),s(Z,{title:"Top apps",by:"app",where:t}),s(Z,{title:"Top factories",by:"factory",where:t,order:"DEPLOYMENTS"}),s(Z,{title:"Top bundlers",by:"bundler",where:t}),s(si,{where:t}),s(ii,{ids:[t.chainIds??[]].flat()})]})}var ri=k(`
  query Retention($where: OperationFilter, $weeks: Int!) {
    retention(where: $where, weeks: $weeks) {
      start
      wallets
      active
      problems
    }
  }
`);function si({where:e}){let t=Math.max(2,Math.min(12,Math.ceil(tt(e)/7)+1)),n=Array.from({length:t-1},(o,a)=>{let i=({active:l,wallets:p})=>a+1<l.length?(l[a+1]??0)/p:null,u=l=>i(l)!==null&&s("span",{class:"cohort",style:{"--share":`${45*(i(l)??0)}%`},children:ge(i(l))}),c=a?void 0:"the share of them that sent an operation a week later. The last week is still running.";return{...D(`Week ${a+1}`,i,"number"),show:u,about:c}}),r=[D("Week of",o=>o.start.slice(0,10)),{...D("New wallets",o=>o.wallets,"number"),about:"those whose first operation is in that week and in the range, for its last 12 weeks at most.",show:({start:o,wallets:a})=>s(U,{where:{...e,...Ee(e,o,"WEEK")},and:{firstOperation:!0},of:a})},...n];return s(ie,{title:"Weekly retention",asked:I(ri,{where:e,weeks:t}),about:e,rows:o=>o.retention.filter(a=>a.wallets>0),columns:r,empty:"No wallet is known to have been new."})}var oi=e=>gt(e)?`${xe(e.lagSeconds)} behind`:yt(e)?"Loading history":"Up to date",ai=[D("Chain",e=>e.name??`Chain ${e.id}`),{title:"State",show:e=>s(E,{tone:gt(e)?"bad":yt(e)?"warn":"good",children:oi(e)})},{title:"Indexed",show:e=>[s("progress",{value:bt(e),"aria-label":"Indexed share"}),ge(bt(e))]},{title:"Since",show:({indexedRanges:[e]})=>e&&(e.fromBlock?ce(e.fromTime):"The first block")},D("Head",e=>R(e.headBlock),"number"),{title:"Providers",style:"prose",show:({providers:e})=>e.map(({name:t,healthy:n})=>s("div",{children:[t," ",s(E,{tone:n?"good":"bad",children:n?"Healthy":"Failing"})]}))}];function ii({ids:e}){let{chains:t}=P();return s("section",{class:"panel","aria-label":"Chains",children:[s("h2",{children:"The chains now"}),s("div",{class:"body",children:s(le,{rows:t.filter(({id:n})=>!e.length||e.includes(n)),columns:ai})})]})}var li=k(`
  query Caps($chainId: ChainID!, $address: Address!) {
    paymaster(chainId: $chainId, address: $address) {
      watched
    }
    capProgress {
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
  }
`),ui=k(`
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
`),ci={operation:"Per operation","wallet-day":"Per wallet and day",day:"Per day",month:"Per month",contract:"Contract not allowed","unknown-calls":"Calls unknown"},co=e=>e.replace(/^\S+/,t=>ci[t]??t).replace(" usd"," in dollars").replace(" operations"," in operations"),di=.8,Tt=e=>Number(e.used)/(Number(e.allowed)||1);function pi({of:e}){let t=Number(e.used)>Number(e.allowed),n=t?"bad":Tt(e)>=di?"warn":e.complete?"good":"plain";return s(g,{children:[s("progress",{class:n,value:Tt(e),"aria-label":"Used share"}),s(E,{tone:n,children:[t?"Passed: ":n==="warn"?"Near: ":"",ge(Tt(e))]})]})}function po({of:e,value:t}){return e.unit==="wei"?s(G,{wei:t,chainId:e.chainId}):s(g,{children:e.unit==="usd"?$e(Number(t)):`${R(Number(t))} operations`})}function hi({of:e}){let{chains:t}=P(),n=[e.complete?"":"At least ",s(po,{of:e,value:e.used})];if(e.cap==="operation"||e.cap==="wallet-day"&&!e.wallet)return n;let r={chainIds:e.chainId?[e.chainId]:t.filter(({testnet:o})=>!o).map(({id:o})=>o),...rt(e.cap==="month"?"this-month":"today"),...e.paymaster?{paymaster:e.paymaster}:{watched:!0},project:e.project,sender:e.wallet};return s(U,{where:r,of:e.unit==="operations"?Number(e.used):void 0,children:n})}var mi=[D("Cap",e=>co(e.cap)),D("Of",e=>(e.project??"This paymaster")+(e.chainId?"":", all chains")),{title:"Use",show:e=>s(pi,{of:e})},{title:"Used",about:"the present UTC day or month, or today's largest operation or wallet. Projects count all watched paymasters.",style:"number",show:e=>s(hi,{of:e}),csv:({used:e,allowed:t,unit:n,complete:r})=>({used:e,allowed:t,unit:n,complete:r})},{title:"Allowed",style:"number",show:e=>s(po,{of:e,value:e.allowed})},{...D("Wallet",e=>e.wallet),show:e=>e.wallet&&s(A,{id:e.wallet,kind:"wallet",chainId:e.chainId})}],fi=[F("Operation","operation",e=>e.userOpHash),we("Time",e=>e.blockTime),F("Wallet","wallet",e=>e.sender),_("Gas cost",e=>e.actualGasCost),D("Broke",e=>e.rules.map(co).join(", "),"prose")];function ho({chainId:e,address:t}){let n=I(li,{chainId:e,address:t}),r={chainIds:[e],paymaster:t},o=L({fixed:r,names:[]}),{since:a,until:i}=o.where,u=n.data?.paymaster.watched,c=l=>u&&(l.chainId??e)===e&&(l.paymaster??t)===t;return s(g,{children:[s(ie,{title:"Caps",asked:n,about:r,rows:({capProgress:l})=>l.filter(c).sort((p,h)=>Tt(h)-Tt(p)),columns:mi,empty:"It has no caps. Set them under paymasters: in the config file."}),u&&s(g,{children:[s(M,{filter:o}),s(Oe,{title:"Broken policies",question:ui,variables:{where:{...r,since:a,until:i}},keyOf:l=>l.userOpHash,columns:fi,empty:"No operation passed a cap or called a contract outside the allowed list."})]})]})}var yi=k(`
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
`),mo=["STAKE","UNLOCK","STAKE_WITHDRAWAL"],rr={moves:["All that moved money",["DEPOSIT","WITHDRAWAL","CHARGE",...mo]],funding:["Top-ups and withdrawals",["DEPOSIT","WITHDRAWAL"]],charges:["Charges",["CHARGE"]],stakes:["Changes of stake",mo],checks:["Balance checks",["OBSERVATION"]]},gi={DEPOSIT:"Top-up",OBSERVATION:"Balance check"},bi=({kind:e,amount:t})=>t&&t!=="0"&&["CHARGE","WITHDRAWAL","STAKE_WITHDRAWAL"].includes(e)?`-${t}`:t;function fo({chainId:e,address:t}){let n=L({fixed:{chainIds:[e]},names:["entryPoint"],isKept:!0}),r=be("entries",Object.keys(rr)),{since:o,until:a,entryPoint:i}=n.where,u=(l,p)=>({..._(l,p),show:h=>s(G,{exact:!0,wei:p(h),chainId:e})}),c=[{...D("Entry",l=>l.kind.toLowerCase()),show:({kind:l})=>s(E,{tone:l==="DEPOSIT"?"good":"plain",children:gi[l]??ne(l)})},we("Time",l=>l.blockTime),{...F("EntryPoint",void 0,l=>l.entryPoint),style:"minor"},{...D("Transaction",l=>l.transactionHash),show:l=>s(A,{id:l.transactionHash,kind:l.kind==="CHARGE"?"bundle":"transaction",chainId:e})},r==="checks"?u("Drift",l=>l.drift):u("Amount",bi),u("Balance",l=>l.balance)];return s(g,{children:[s(M,{filter:n,children:s(de,{name:"entries",label:"Entries",value:r,choices:Object.entries(rr).map(([l,[p]])=>[l,p])})}),s(Oe,{title:"Ledger",question:yi,variables:{chainId:e,address:t,where:{since:o,until:a,entryPoint:i,kinds:rr[r][1]}},about:{chainIds:[e],paymaster:t,since:o,until:a,entryPoint:i,entries:r},keyOf:l=>[l.kind,l.entryPoint,l.blockNumber,l.transactionHash,l.logIndex,l.balance].join(),columns:c,empty:"No entry in the indexed blocks matches."})]})}function yo({alerts:[e,...t],isShort:n,tone:r,watched:o}){return e?ne(e.kind)+(t.length?` +${t.length}`:""):n?"Short runway":o?r==="good"?"Fine":"Not known":"Not watched"}var sr=[{...D("State",yo),show:e=>s(E,{tone:e.tone==="good"&&!e.watched?"plain":e.tone,children:yo(e)})},{...D("EntryPoint",e=>e.entryPoint),show:Pt},{...D("Runway days",e=>e.runwayDays),title:"Runway",show:Jn},_("Balance",e=>e.balance),{..._("Burn a day",e=>e.burnPerDay),about:"the highest of the last hour's, day's and week's rates. The runway assumes it."},{..._("Top-up",e=>e.topUp,!0),about:"what an alert would advise: 30 days or more at the usual rate, without a burst, and twice its min_balance."},{...D("Empty at",e=>e.emptyAt,"minor"),show:e=>e.emptyAt?ce(e.emptyAt):"\u2013"}];function go(){let e=Ie();return s(g,{children:[s(Q,{title:"Paymasters"}),s(st,{of:{Deposits:J("/paymasters",e),Spend:J("/paymasters/spend",e)}})]})}function bo(){let e=L({usual:null,names:[]}),{chainIds:t}=e.where;return s(g,{children:[s(go,{}),s(M,{filter:e}),s(ie,{title:"Deposits, worst first",asked:I(an,{chainIds:t}),about:{chainIds:t},rows:({paymasters:n,alerts:r})=>at(n,r.nodes),keyOf:n=>n.key,columns:[F("Paymaster","paymaster",n=>n.address),ue,...sr],empty:"No paymaster has been seen in the indexed blocks."})]})}function wo(){let e=L();return s(g,{children:[s(go,{}),s(M,{filter:e}),s(un,{title:"Paymasters",by:"paymaster",where:e.where})]})}var wi=k(`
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
`),vo=864e5;function $o({deposit:e,span:{since:t,until:n}}){let{chainId:r,address:o,entryPoint:a,balance:i,burnPerDay:u,runwayDays:c}=e,{coinOf:l,inCoinsOf:p}=P(),h=tt({since:t,until:n})<32?"HOUR":"DAY",d=I(wi,{chainId:r,address:o,entryPoint:a,interval:h,since:t,until:n}),y=Math.ceil(Date.now()/6e4)*6e4,b=(w,T)=>({x:w,y:T===null?null:p(r,T)}),v=d.data?.history.filter(w=>w.entryPoint===a)??[],S=d.data?.topUps.nodes.map(w=>b(Date.parse(w.blockTime),w.balance))??[],O=v.map(w=>b(Math.min(y,Date.parse($t(w.start,h))),w.balance)).concat(S).sort((w,T)=>w.x-T.x),f=[];if(!n&&i!==null&&u!==null&&c!==null){let w=Math.min(c,Math.max(1,(y-(O[0]?.x??y))/vo)),T=Math.max(0,p(r,i)-w*p(r,u));f.push(b(y,i),{x:y+w*vo,y:T})}let m=w=>({borderWidth:2,borderColor:Le(w),backgroundColor:Le(w)}),$={type:"line",data:{datasets:[{...m(1),label:"Top-ups",data:S,showLine:!1,pointStyle:"triangle",pointRadius:6},{...m(0),label:`Balance (${l(r)})`,data:O,stepped:"before",fill:!0,pointRadius:0,backgroundColor:`${Le(0)}26`},{...m(4),label:"At the present burn",data:f,borderDash:[5,4],pointRadius:2}]},options:{interaction:{mode:"nearest",intersect:!1},scales:{x:Lt("hour"),y:{beginAtZero:!0,ticks:{maxTicksLimit:6,callback:w=>Ae(Number(w))}}},plugins:{tooltip:{callbacks:{label:w=>`${w.dataset.label}: ${Ae(w.parsed.y??0)}`}}}}};return s(B,{title:"Balance",asked:d,tools:s(pe,{title:"Balance",about:{chainIds:[r],paymaster:o,entryPoint:a,since:t,until:n},read:()=>[{rows:v,problems:d.problems}],columns:[{title:"Balance",csv:({start:w,balance:T})=>({start:w,closing_balance_wei:T})}]}),children:()=>O.length?s(Mt,{tall:!0,config:$,about:"The balance over time. The CSV has its numbers."}):s("p",{class:"state",children:"No balance is known in this range."})})}function ko(e){let{chainId:t,address:n}=e,r=I(Ws,{chainId:t,address:n},{everyMs:5e3}),o=L({fixed:{chainIds:[t]},names:[],isKept:!0}),{query:a}=z(),i=r.data?at([r.data.paymaster],r.data.alerts.nodes):[],u=i.find(l=>l.entryPoint===a.entryPoint)??i[0],c=r.data?.paymaster.watched?s("a",{class:"more",href:J("/alerts",{paymaster:n}),children:"Its alerts and their history \u2192"}):r.data&&s("p",{class:"more faint",children:"It is not watched, so it has no alerts. Add it with --watch."});return s(g,{children:[s(B,{title:"Needs attention",asked:r,footer:c,children:({paymaster:l,alerts:p})=>s(Zn,{deposits:i,alerts:p.nodes.filter(h=>l.watched&&zn(h,e))})}),r.data&&s(ie,{title:"Deposits",asked:r,about:{chainIds:[t],paymaster:n},rows:()=>i,keyOf:l=>l.key,columns:sr,empty:"This address has no deposit in the indexed blocks."}),u&&s(g,{children:[s(M,{filter:o,children:i.length>1&&s(de,{name:"entryPoint",label:"EntryPoint",value:u.entryPoint,choices:i.map(l=>[l.entryPoint,`EntryPoint ${Pt(l)}`])})}),s($o,{deposit:u,span:o.where})]})]})}function Co({chainId:e,address:t}){let n=L({fixed:{chainIds:[e],paymaster:t}}),{where:r}=n,o=P().projects.length>1;return s(g,{children:[s(M,{filter:n}),s(Pe,{where:r}),s(pn,{where:r}),s(je,{where:r,title:"Operations over time"}),s(Z,{title:"Who it pays for",by:"wallet",where:r,order:"SPEND"}),s(Z,{title:"What it pays for",by:"app",where:r,order:"SPEND"}),o&&s(Z,{title:"By project",by:"project",where:r,order:"SPEND"}),s(Z,{title:"By the wallet's factory",by:"factory",where:r,order:"SPEND"}),s(Z,{title:"By bundler",by:"bundler",where:r,order:"SPEND"}),n.set.every(a=>a==="token")&&s($i,{where:r})]})}var vi=k(`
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
`);function $i({where:e}){let t=be("margins",["token","day"]),{chainIds:n,paymaster:r,token:o,since:a,until:i}=e,u={where:{chainIds:n,paymaster:r,token:o,since:a,until:i},byDay:t==="day"},c=I(vi,u,{holds:!0});if(!c.error&&!c.data?.tokenMargins.length)return null;let l=({day:d,token:y})=>({...e,...d&&Ee(e,d,"DAY"),...y?{token:y}:{unknown:["TOKEN"]},paymentType:"TOKEN"}),p=[...t==="day"?[D("Day",d=>d.day?.slice(0,10))]:[],F("Token",void 0,d=>d.token,"Unknown"),{...D("Operations",d=>d.operations,"number"),show:d=>s(U,{where:l(d),of:d.operations})},{title:"Revenue",about:"what it took in the token.",style:"number",show:d=>s(He,{amount:d.revenue,units:d.revenueUnits,symbol:d.symbol}),csv:d=>({revenue_smallest_units:d.revenue,revenue_units:d.revenueUnits})},_("Gas cost",d=>d.gasCost),on("Revenue in dollars",d=>d.revenueUsd),on("Gas in dollars",d=>d.gasCostUsd),{...on("Margin",d=>d.marginUsd),about:"revenue less gas, each charge at its own time."},{title:"Dollars cover",show:d=>d.unpricedOperations?`Only ${R(d.operations-d.unpricedOperations)} of them`:"All",csv:d=>({unpriced_operations:d.unpricedOperations})}],h=[["token","By token"],["day","By day"]];return s(ie,{title:"Token margins",asked:c,about:u.where,tools:s(de,{name:"margins",label:"Split the margins",value:t,choices:h}),rows:d=>d.tokenMargins,columns:p})}var ki=k(`
  query Statement($paymaster: Address!, $month: String!, $chainIds: [ChainID!]) {
    statement(paymaster: $paymaster, month: $month, chainIds: $chainIds, partial: true) {
      complete
      problems
      notes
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
`);function Io(e,t){let n=r=>e.reduce((o,a)=>o+r(a),0);return{chainId:t,operations:n(r=>r.operations),failedOperations:n(r=>r.failedOperations),spend:t?`${e.reduce((r,o)=>r+BigInt(o.spend??0),0n)}`:void 0,cents:e.some(r=>r.cents===null)?null:n(r=>r.cents??0)}}function Ci({of:e,where:t}){let n=e.map(u=>({...u,cents:u.spendUsd===null?null:Math.round(100*u.spendUsd)})),r=[...Map.groupBy(n,u=>u.chainId)],o=r.map(([u,c])=>Io(c,u));r.length>1&&o.push(Io(n));let a=({chainId:u,project:c})=>({...t,project:c,...u&&{chainIds:[u]}});return s(le,{rows:n,totals:o,columns:[{title:"Chain",show:({chainId:u})=>u?s(Y,{id:u}):"All chains"},{title:"Project",show:({project:u})=>s("bdi",{children:u??"Total"})},{title:"Operations",style:"number",show:u=>s(U,{where:a(u),of:u.operations})},{title:"Of them failed",style:"number",show:u=>s(U,{where:a(u),and:{success:!1},of:u.failedOperations})},{title:"Spend",style:"number",show:u=>u.spend&&s(U,{where:a(u),children:s(G,{exact:!0,wei:u.spend,...u})})},{title:"In dollars",style:"number",show:({cents:u})=>u===null?"No price":bn(u/100)}],empty:"It paid for no operation that is stored."})}function Ii({of:e,where:t}){let n=({chainId:a,project:i,token:u})=>({...t,chainIds:[a],project:i,paymentType:"TOKEN",...u?{token:u}:{unknown:["TOKEN"]}}),r=({revenueUsd:a,unpricedOperations:i})=>a===null?"No price":bn(a)+(i?`, and ${R(i)} without a price`:""),o=[ue,D("Project",a=>a.project),F("Token",void 0,a=>a.token,"Unknown"),{title:"Operations",style:"number",show:a=>s(U,{where:n(a),of:a.operations})},{title:"Revenue",style:"number",show:a=>s(He,{exact:!0,amount:a.revenue,units:a.revenueUnits,symbol:a.symbol})},{title:"In dollars",style:"number",show:r}];return s(le,{rows:e,columns:o})}var Si=[ue,F("EntryPoint",void 0,e=>e.entryPoint),_("Opening",e=>e.opening,!0),_("Top-ups",e=>e.topUps,!0),_("Withdrawals",e=>e.withdrawals,!0),_("Charges",e=>e.charges,!0),_("Closing",e=>e.closing,!0)],Oi=e=>e.replace(/[A-Z]/g,t=>`_${t.toLowerCase()}`);function So({chainId:e,address:t}){let{chains:n,nameOf:r}=P(),o=Array.from({length:48},(d,y)=>ut.utc().minus({months:y}).toISODate().slice(0,7)),a=z().query.month??o[1]??"";if(!/^20\d\d-(0[1-9]|1[0-2])$/.test(a))throw new ae(`A month is written as 2026-11, not as \u201C${a}\u201D.`);let i=be("chains",["this","all"]),u=i==="all"?void 0:[e],c=I(ki,{paymaster:t,month:a,chainIds:u},{everyMs:!1}),l={chainIds:u,paymaster:t,...Ee({},`${a}-01T00:00:00Z`,"MONTH")},p=(d,y)=>{let b={month:a,paymaster:t,complete:c.data?.statement.complete},v=S=>Object.fromEntries(Object.entries({...b,...S}).map(([O,f])=>[Oi(O),f]));return s("header",{children:[s("h3",{children:d}),s(pe,{title:`Statement ${a} ${d}`,about:{chainIds:u,paymaster:t},columns:[{title:d,csv:v}],read:()=>[{rows:y,problems:c.problems}]})]})},h=[["this",r(e)],["all","All chains"]];return s(g,{children:[s("div",{class:"controls",children:[s(de,{name:"month",label:"Month",value:a,choices:[...new Set([...o,a])].map(d=>[d,d])}),n.length>1&&s(de,{name:"chains",label:"Chains",value:i,choices:h}),s("button",{onClick:()=>print(),children:"Print"})]}),s(B,{title:`Statement for ${a}`,asked:{...c,problems:[]},children:({statement:d})=>s("div",{class:"statement",children:[s("p",{children:[s(E,{tone:d.complete?"good":"bad",children:d.complete?"Complete":"Partial"})," ",_e(l),", UTC, on ",i==="all"?"all chains":r(e),". Dollars are at each operation's time."]}),d.problems.map(y=>s("p",{class:"notice alarm",children:y})),p("Spend",d.lines),s(Ci,{of:d.lines,where:l}),d.tokens.length>0&&[p("Token revenue",d.tokens),s(Ii,{of:d.tokens,where:l})],p("Deposits",d.deposits),s(le,{rows:d.deposits,columns:Si,empty:"It had no deposit."}),[...new Set([...d.notes,...d.deposits.map(({reason:y})=>y)])].map(y=>y&&s("p",{class:"faint",children:y}))]})})]})}function Di({chainId:e,address:t}){let n=L({fixed:{chainIds:[e],paymaster:t}});return s(g,{children:[s(M,{filter:n}),s(he,{where:n.where})]})}var Oo=Object.entries({now:ko,spend:Co,operations:Di,ledger:fo,caps:ho,statements:So});function Do({chain:e,id:t,part:n="now"}){let r=oe(kt(),e),o=oe(se("A paymaster's address"),t),a=Se(o,r),i=Ie(),u=Oo.find(([l])=>l===n)?.[1];if(!u)throw new ae(`A paymaster's page has no part \u201C${n}\u201D.`);let c=l=>J(`/paymasters/${r}/${o}${l==="now"?"":`/${l}`}`,i);return s(g,{children:[s(Q,{title:a??"Paymaster",children:[s(E,{children:["Paymaster on ",s(Y,{id:r})]}),s(A,{whole:!0,id:o,chainId:r})]}),s(st,{of:Object.fromEntries(Oo.map(([l])=>[ne(l),c(l)]))}),s(u,{chainId:r,address:o})]})}var Pi=k(`
  query Search($text: String!) {
    search(text: $text) {
      kind
      id
      chainId
    }
  }
`),Po={OPERATION:["An operation","operation"],BUNDLE:["A bundle","bundle"],REVERTED_BUNDLE:["A bundle that reverted","bundle"],WALLET:["A wallet","wallet"],OWNED_WALLET:["A wallet that this address owns","wallet"],PAYMASTER:["A paymaster","paymaster"],FACTORY:["A factory","factory"],BUNDLER:["A bundler","bundler"],APP:["An app","app"],ENTRY_POINT:["An EntryPoint, the contract that runs operations and holds deposits"],ADDRESS:["An address with no role in the indexed blocks","wallet"]};function Ao({kind:e,id:t,chainId:n}){let r=Po[e][1];return r?Ct(r,t,n):J("/operations",{entryPoint:t})}var Ai=[{title:"Name",show:e=>s(A,{id:e.id,chainId:e.chainId,link:Ao(e)})},{title:"What it is",style:"prose",show:e=>Po[e.kind][0]},{title:"Chain",show:e=>e.chainId?s(Y,{id:e.chainId}):"Any"}];function xo(){let{route:e}=re(),t=z().query.q??"",n=I(Pi,{text:t},{everyMs:!1}),[r,o]=n.isFresh?n.data?.search??[]:[],a=r&&!o&&!["OWNED_WALLET","ENTRY_POINT"].includes(r.kind)&&Ao(r);K(()=>{a&&e(a,!0)},[a]);let i="Nothing was found. Try a whole operation hash, transaction hash or address, or part of a name.";return s(g,{children:[s(Q,{title:"Search",children:s("bdi",{class:"faint",children:t})}),s(B,{title:"Results",asked:n,children:({search:u})=>s(le,{rows:u,columns:Ai,empty:i})})]})}var xi=k(`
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
        problems
      }
    }
  }
`);function Ro({id:e}){let t=oe(se("A wallet's address"),e),n=L({fixed:{sender:t},usual:"all"}),{where:r}=n,{nameOf:o}=P(),a=I(xi,{address:t}),i=a.data?.wallet.allChains??[],u=i.filter(l=>l.operationCount>0),c=i.filter(l=>l.operationCount===0).map(({chainId:l})=>o(l));return s(g,{children:[s(Q,{title:Se(t)??"Wallet",children:[s(A,{whole:!0,id:t,chainId:u[0]?.chainId}),s(Ei,{address:t})]}),s(B,{title:"On each chain",asked:a,children:()=>[s("div",{class:"columns",children:u.map(l=>s(Ti,{...l}))}),c.length>0&&s("p",{class:"faint",children:["No indexed operation on ",c.join(", "),". It may be counterfactual there."]})]}),s(M,{filter:n}),s(Pe,{where:r,money:"gasCost"}),s(he,{title:"History",where:r}),s(Z,{title:"Who paid for it",by:"paymaster",where:r,money:"GAS_COST"}),s(Z,{title:"What it called",by:"app",where:r,money:"GAS_COST"})]})}function Ti(e){let{chainId:t}=e,[n]=P().byId(t)?.indexedRanges??[],r=i=>i.length>0&&i.map(u=>s("div",{children:[u.length>42&&"Passkey ",s(A,{id:u,chainId:u.length>42?null:t})]})),o=n?.fromBlock?` Blocks before ${ce(n.fromTime)} are not indexed.`:"",a=e.deployedAt?s(Ke,{time:e.deployedAt}):`Not by an indexed operation.${o}`;return s("div",{children:[s("h3",{children:[s(Y,{id:t})," ",s(E,{children:e.status==="DELEGATED"?"Delegated by EIP-7702":"Deployed"})]}),s(De,{of:{Kind:e.walletKind??"Unknown",Operations:s(U,{where:{chainIds:[t],sender:e.address},of:e.operationCount}),"Last active":s(Ke,{time:e.lastSeen}),Deployed:(e.deployedAt||!e.delegate)&&a,Factory:e.factory&&s(A,{id:e.factory,kind:"factory",chainId:t}),Delegate:e.delegate&&s(A,{id:e.delegate,chainId:t}),Owners:r(e.owners)||"Unknown","Must sign":e.threshold,Modules:r(e.modules)||"None seen",Guardians:r(e.guardians)}})]})}var Ri=k(`
  query Names($address: Address!) {
    wallet(address: $address) {
      names {
        system
        status
        name
      }
    }
  }
`),To={ENS:"ENS",BASENAMES:"Basenames",D3:"D3"};function Ei({address:e}){let{data:t}=I(Ri,{address:e},{everyMs:n=>n?.wallet.names.some(({status:r})=>r==="PENDING")?400:6e4});return t?.wallet.names.map(({system:n,status:r,name:o})=>r==="FOUND"?s("span",{children:[s("bdi",{children:o})," ",s(E,{children:To[n]})]}):r==="UNAVAILABLE"&&s("span",{class:"faint",children:[To[n]," did not answer."]}))}var Fi=Fn(()=>import("./page-PTLEXQP6.js"));function Ni(){throw new ae("There is no such page.")}function Bi(){return s(Bn,{onRouteChange:()=>document.querySelector("main")?.focus({preventScroll:!0}),children:[s(V,{path:"/",component:uo}),s(V,{path:"/alerts",component:Ys}),s(V,{path:"/paymasters",component:bo}),s(V,{path:"/paymasters/spend",component:wo}),s(V,{path:"/paymasters/:chain/:id/:part?",component:Do}),s(V,{path:"/operations",component:ro}),s(V,{path:"/operations/:id",component:lo}),s(V,{path:"/bundles/:id",component:zs}),s(V,{path:"/deployments",component:ao}),s(V,{path:"/wallets",component:xt,kind:"wallet"}),s(V,{path:"/wallets/:id",component:Ro}),s(V,{path:"/apps",component:xt,kind:"app"}),s(V,{path:"/apps/:chain/:id",component:hn,kind:"app"}),s(V,{path:"/factories",component:xt,kind:"factory"}),s(V,{path:"/factories/:chain/:id",component:hn,kind:"factory"}),s(V,{path:"/bundlers",component:xt,kind:"bundler"}),s(V,{path:"/bundlers/reverted",component:oo}),s(V,{path:"/bundlers/:chain/:id",component:hn,kind:"bundler"}),s(V,{path:"/search",component:xo}),s(V,{path:"/sql",component:Fi}),s(V,{default:!0,component:Ni})]})}function qi({children:e}){let{url:t,path:n}=re(),[r,o]=ur();return K(o,[t]),r?s(g,{children:[s(Q,{title:r instanceof ae?"This link does not work":"This page could not be shown"}),s("p",{class:"notice",role:"alert",children:[Bt(r)," ",t===n?s("a",{href:"/",children:"Go to the overview"}):s("a",{href:n,children:"Open the page without its choices"})]})]}):e}function Li(){let{chains:e,nameOf:t}=P(),n=e.filter(gt).map(o=>`${t(o.id)} by ${xe(o.lagSeconds)}`),r=e.filter(yt).map(o=>`${t(o.id)}: ${ge(bt(o))}`);return s(g,{children:[n.length>0&&s("p",{class:"notice alarm",role:"status",children:["The index is behind, so the newest operations are missing: ",n.join(", "),"."]}),r.length>0&&s("p",{class:"notice",role:"status",children:["History is still loading, so totals may be too low. Blocks stored on ",r.join(", "),"."]})]})}function Mi(){let e=I(As,{},{everyMs:3e3,waitMs:8e3}),{data:t,error:n}=e,r=re().path!=="/sql",o=s(qi,{children:s(Bi,{})});return r&&n instanceof Ue&&n.code==="UNAUTHENTICATED"?s("main",{id:"content",tabIndex:-1,children:s(dr,{title:"This opscope needs an API key",label:"API key",children:Nt.isSet()?"That key was not accepted.":"Whoever runs it set one with --api-key."})}):(r&&!t&&(o=!n&&s("p",{class:"state",children:"Loading\u2026"})),r&&t?.chains.length===0&&(o=s("p",{class:"state",children:"Waiting for a node to answer. If this stays, see opscope's log, and check its --rpc."})),s(qn.Provider,{value:t??{chains:[],projects:[]},children:s("main",{id:"content",tabIndex:-1,class:r&&n?"stale":void 0,children:[r&&s(Wn,{asked:{...e,retry:()=>{ft.refetchQueries({type:"active"})}}}),s(Li,{}),o]})}))}function Ui(){let{route:e}=re(),t=n=>{let r=hr(n);r&&e(J("/search",{q:r}))};return s(pr,{kept:J("",Ie()),children:s("form",{role:"search",onSubmit:t,children:s("input",{type:"search","aria-label":"Search",placeholder:"Hash, address or name",maxLength:200})})})}function Eo(){return s(kn,{client:ft,children:s(Xe,{scope:/^\/(?!playground)/,children:[s("a",{class:"skip",href:"#content",children:"Skip to the content"}),s(Ui,{}),s(Mi,{})]})})}ir(me(Eo,{}),document.body);
