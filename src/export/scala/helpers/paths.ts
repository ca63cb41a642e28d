/** The steps that take paths, and the walk along a path that they share. */
export const PATH_HELPERS = String.raw`
/** Keeps these paths and drops the rest. An emptied container stays only next to an Every. */
def keepOnly(paths: JsPath*): Reads[JsValue] = {
  def ranges(rests: Seq[List[PathNode]]) = rests.exists(_.headOption.contains(IdxPathNode(Every)))
  def sift(js: JsValue, rests: Seq[List[PathNode]]): JsValue =
    withChildren(js, childrenOf(js).flatMap { case (node, child) =>
      val inner = pathsBelow(rests, node)
      if (inner.contains(Nil)) Some(node -> child)
      else if (inner.isEmpty || !isContainer(child)) None
      else Some(node -> sift(child, inner)).filter { case (_, kept) =>
        childrenOf(kept).nonEmpty || ranges(rests) || ranges(inner)
      }
    })
  Reads[JsValue] { js =>
    if (paths.exists(_.path.isEmpty)) JsSuccess(js)
    else if (isContainer(js)) JsSuccess(sift(js, paths.map(_.path)))
    else JsError("error.expected.jsobject")
  }
}

/** Removes these paths, where they exist. */
def removeAll(paths: JsPath*): Reads[JsValue] = {
  def sift(js: JsValue, rests: Seq[List[PathNode]]): JsValue =
    withChildren(js, childrenOf(js).flatMap { case (node, child) =>
      val inner = pathsBelow(rests, node)
      if (inner.contains(Nil)) None
      else Some(node -> (if (inner.isEmpty) child else sift(child, inner)))
    })
  Reads(js => JsSuccess(sift(js, paths.map(_.path))))
}

/** What is left of the paths inside one child. */
def pathsBelow(paths: Seq[List[PathNode]], node: PathNode): Seq[List[PathNode]] =
  paths.flatMap {
    case search @ (RecursiveSearch(key) :: rest) =>
      if (node == KeyPathNode(key)) Seq(search, rest) else Seq(search)
    case first :: rest if first == node || first == IdxPathNode(Every) => Seq(rest)
    case _                                                             => Nil
  }.distinct

/** Moves a value, if it is there. Under the same parent it keeps its position. */
def rename(from: JsPath, to: JsPath, onCollision: OnCollision.Value = OnCollision.Fail): Reads[JsValue] = {
  val shared = from.path.init.zip(to.path.init).takeWhile { case (a, b) => a == b }.map(_._1)
  changeAt(JsPath(shared), OnMissing.Skip) { js =>
    (from.path.drop(shared.size), to.path.drop(shared.size), js) match {
      case (List(KeyPathNode(a)), List(KeyPathNode(b)), obj: JsObject) => renameKey(obj, a, b, onCollision)
      case (List(RecursiveSearch(a)), List(RecursiveSearch(b)), _) =>
        mapObjects(js)(renameKey(_, a, b, onCollision))
      case (a, b, _) => move(js, JsPath(a), JsPath(b), onCollision)
    }
  }
}

def renameKey(obj: JsObject, from: String, to: String, onCollision: OnCollision.Value): JsResult[JsValue] =
  if (from == to || !obj.keys(from)) JsSuccess(obj)
  else if (obj.keys(to) && onCollision == OnCollision.Fail) keyTaken(__ \ from, to)
  else if (obj.keys(to) && onCollision == OnCollision.FirstWins) JsSuccess(obj - from)
  else JsSuccess(JsObject((obj - to).fields.map { case (k, v) => (if (k == from) to else k) -> v }))

/** Takes a value out, and stores it under another parent. */
def move(js: JsValue, from: JsPath, to: JsPath, onCollision: OnCollision.Value): JsResult[JsValue] =
  from(js).headOption.fold[JsResult[JsValue]](JsSuccess(js)) { moved =>
    editAt(from, OnMissing.Skip)(_ => JsSuccess(None)).reads(js).flatMap { rest =>
      if (to(rest).isEmpty || onCollision == OnCollision.LastWins) setAt(to, Reads.pure(moved)).reads(rest)
      else if (onCollision == OnCollision.FirstWins) JsSuccess(rest)
      else keyTaken(from, to.path.last match {
        case IdxPathNode(index) => index.toString
        case key                => key.toString.stripPrefix("/")
      })
    }
  }

/** Fills in the value where the path is missing or null. */
def defaultAt(path: JsPath, value: JsValue): Reads[JsValue] =
  editAt(path, OnMissing.Create)(old => JsSuccess(old.filter(_ != JsNull).orElse(Some(value))))

/** Runs the steps on the whole value, and stores their result at the path. */
def setAt(path: JsPath, steps: Step): Reads[JsValue] =
  steps.flatMap(value => editAt(path, OnMissing.Create)(_ => JsSuccess(Some(value))))

/** Runs the steps on the value at the path. Their result takes its place. */
def replaceAt(path: JsPath, steps: Step): Reads[JsValue] = changeAt(path, OnMissing.Fail)(steps.reads(_))

/** Runs the steps on the value at the path, unless it is missing or null. */
def optionalAt(path: JsPath, steps: Step): Reads[JsValue] =
  changeAt(path, OnMissing.Skip)(old => if (old == JsNull) JsSuccess(old) else steps.reads(old))

/** The value at the path must exist and pass the steps. Nothing changes. */
def checkAt(path: JsPath, steps: Step): Reads[JsValue] =
  changeAt(path, OnMissing.Fail)(old => steps.reads(old).map(_ => old))

/** Runs the steps of the tag that equals the value at the path. */
def dispatch(path: JsPath)(cases: (JsValue, Step)*): Reads[JsValue] =
  dispatchOr(path)(cases: _*)(Reads[JsValue](_ => JsError(path, "error.unknown.type")))

def dispatchOr(path: JsPath)(cases: (JsValue, Step)*)(otherwise: Step): Reads[JsValue] =
  path.json.pick.flatMap { tag =>
    val chosen: Step = cases.find(_._1 == tag).fold[Step](otherwise)(_._2)
    chosen.widen[JsValue]
  }

/** As json.pick, but it gives the array of all hits. */
def pickAll(path: JsPath): Reads[JsValue] = Reads[JsValue] { js =>
  val start = plainStart(path.path)
  val ranged = path.path(start.path.size) == IdxPathNode(Every)
  start.asSingleJsResult(js).flatMap { container =>
    if (ranged && !isContainer(container)) JsError(start, "error.expected.jsarray")
    else JsSuccess(JsArray(select(js, path)))
  }
}

/** As json.pickBranch, which throws on an index. */
def pickBranchAt(path: JsPath, steps: Step): Reads[JsValue] = {
  def branch(nodes: List[PathNode], js: JsValue): JsResult[JsValue] = nodes match {
    case Nil => steps.reads(js)
    case IdxPathNode(Every) :: rest =>
      if (isContainer(js)) mapChildren(js)((_, child) => branch(rest, child).map(Some(_)))
      else JsError("error.expected.jsarray")
    case node :: rest =>
      node(js).headOption.fold[JsResult[JsValue]](JsError(plainStart(nodes), "error.path.missing")) { child =>
        under(JsPath(List(node)))(branch(rest, child)).map(kept => withChildren(js, Seq(node -> kept)))
      }
  }
  Reads(branch(path.path, _))
}

/** As json.update, which takes keys only. */
def updateAt(path: JsPath, steps: Step): Reads[JsValue] = changeAt(path, OnMissing.Fail) { old =>
  steps.reads(old).map[JsValue] { result =>
    (old, result: JsValue) match {
      case (a: JsObject, b: JsObject) => a.deepMerge(b)
      case _                          => result
    }
  }
}

/** As json.prune, which takes keys only. */
def pruneAt(path: JsPath): Reads[JsValue] = editAt(path, OnMissing.FailOnParent)(_ => JsSuccess(None))

/** All values that the path matches. */
def select(js: JsValue, path: JsPath): List[JsValue] = path.path.foldLeft(List(js)) {
  case (found, IdxPathNode(Every)) => found.flatMap(childrenOf(_).map(_._2))
  case (found, node)               => found.flatMap(node(_))
}

/** The path up to its first Every or search. */
def plainStart(nodes: List[PathNode]): JsPath =
  JsPath(nodes.takeWhile(node => node != IdxPathNode(Every) && !node.isInstanceOf[RecursiveSearch]))

/** What happens where a path leads nowhere. */
object OnMissing extends Enumeration { val Fail, FailOnParent, Skip, Create = Value }

/** As editAt, for an edit that neither adds nor removes. */
def changeAt(path: JsPath, onMissing: OnMissing.Value)(f: JsValue => JsResult[JsValue]): Reads[JsValue] =
  editAt(path, onMissing)(old => f(old.getOrElse(JsNull)).map(Some(_)))

/** From the old value at a place to the new one. None is no value. */
type Edit = Option[JsValue] => JsResult[Option[JsValue]]

/** Edits every place that the path matches, and gathers the errors. */
def editAt(path: JsPath, onMissing: OnMissing.Value)(edit: Edit): Reads[JsValue] = {
  def walk(nodes: List[PathNode], mode: OnMissing.Value): Edit = nodes match {
    case Nil                        => edit
    case IdxPathNode(Every) :: rest => intoEvery(mode, walk(rest, mode))
    case RecursiveSearch(key) :: rest =>
      intoSearch(key, walk(rest, if (mode == OnMissing.Create) mode else OnMissing.Skip))
    case _ :: rest => intoChild(nodes, mode, walk(rest, mode))
  }
  val whole = walk(path.path, onMissing)
  Reads(js => under(__)(whole(Some(js))).map(_.getOrElse(js)))
}

/** The edit of one key or index, the first of the nodes. */
def intoChild(nodes: List[PathNode], mode: OnMissing.Value, next: Edit): Edit = { value =>
  val node = nodes.head
  val byKey = node.isInstanceOf[KeyPathNode]
  val blank: JsValue = if (byKey) Json.obj() else Json.arr()
  val parent = value.filter(_ != JsNull || mode != OnMissing.Create).getOrElse(blank)
  val old = node(parent).headOption
  def appends = byKey || node == IdxPathNode(childrenOf(parent).size)
  if (old.isEmpty && mode == OnMissing.Skip) JsSuccess(value)
  else if (parent.getClass != blank.getClass && mode != OnMissing.Fail)
    JsError(if (byKey) "error.expected.jsobject" else "error.expected.jsarray")
  else if (old.isEmpty && mode == OnMissing.FailOnParent && nodes.size == 1) JsSuccess(value)
  else if (old.isEmpty && !(mode == OnMissing.Create && appends))
    JsError(plainStart(nodes), "error.path.missing")
  else under(JsPath(List(node)))(next(old)).map { child =>
    if (old.isEmpty && child.isEmpty) value else Some(withChild(parent, node, child))
  }
}

def withChild(parent: JsValue, node: PathNode, child: Option[JsValue]): JsValue = (parent, node) match {
  case (obj: JsObject, KeyPathNode(key))    => child.fold(obj - key)(value => obj + (key -> value))
  case (JsArray(items), IdxPathNode(index)) => JsArray(items.patch(index, child, 1))
  case _                                    => parent
}

def intoEvery(mode: OnMissing.Value, next: Edit): Edit = {
  case Some(js) if isContainer(js) => mapChildren(js)((_, child) => next(Some(child))).map(Some(_))
  case Some(js) if mode != OnMissing.Skip && (mode != OnMissing.Create || js != JsNull) =>
    JsError("error.expected.jsarray")
  case nothing => JsSuccess(nothing)
}

/** Edits the hit inside a hit first, and never looks into what an edit gave. */
def intoSearch(key: String, next: Edit): Edit = {
  case None => JsSuccess(None)
  case Some(js) =>
    mapChildren(js) { (node, child) =>
      val inner = intoSearch(key, next)(Some(child))
      if (node == KeyPathNode(key)) inner.flatMap(next) else inner
    }.map(Some(_))
}
`;
